namespace ArmaGen.Sweep.Tests.Drawing;

/// <summary>Random choices. The seed is scrambled, since <see cref="Random"/> starts alike from neighbouring ones.</summary>
internal class Dice(int seed)
{
    private readonly Random _random = new(
        BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed))));

    public bool Chance(double probability) => _random.NextDouble() < probability;

    /// <summary>A whole number, both ends included.</summary>
    public int Between(int low, int high) => _random.Next(low, high + 1);

    public double Uniform(double low, double high) => low + ((high - low) * _random.NextDouble());

    public double LogUniform(double low, double high) => Math.Exp(Uniform(Math.Log(low), Math.Log(high)));

    public T OneOf<T>(params IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    public T Weighted<T>(params IReadOnlyList<(int Weight, T Choice)> choices) =>
        OneOf([.. choices.SelectMany(choice => Enumerable.Repeat(choice.Choice, choice.Weight))]);
}
