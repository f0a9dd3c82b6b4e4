using ArmaGen.Algebra;

namespace Gallery.Coding;

/// <summary>
/// The Reed–Solomon code of QR symbols. A word is a polynomial over GF(256), highest power first, that vanishes at the first
/// powers of α = 2. With n check bytes it has n such roots, and any n/2 wrong bytes can be corrected.
/// </summary>
internal sealed class ReedSolomon(int checkBytes)
{
    public const int LongestWord = 255;

    private static readonly BinaryField Field = new(0x11D);

    /// <summary>The message, followed by its remainder modulo the polynomial with those roots.</summary>
    public byte[] Encode(byte[] message)
    {
        if (message.Length + checkBytes > LongestWord)
        {
            throw new ArgumentException($"The message has {message.Length} bytes, and {LongestWord - checkBytes} fit in a word.");
        }

        ulong[] divisor = [1];
        for (int k = 0; k < checkBytes; k++)
        {
            ulong root = Field.Pow(2, k);
            divisor = [.. divisor.Append(0UL).Zip(divisor.Prepend(0UL), (high, low) => high ^ Field.Multiply(root, low))];
        }

        byte[] rest = [.. message, .. new byte[checkBytes]];
        for (int i = 0; i < message.Length; i++)
        {
            for (int j = 1; j <= checkBytes; j++)
            {
                rest[i + j] ^= (byte)Field.Multiply(rest[i], divisor[j]);
            }
        }

        return [.. message, .. rest[message.Length..]];
    }

    /// <summary>The word of the code that differs from this one in at most n/2 bytes; null if there is none.</summary>
    public byte[]? Correct(byte[] received)
    {
        // An error e at the power p adds e (αᵖ)ᵏ to syndrome k. So the shortest recurrence of the syndromes has the roots αᵖ.
        ulong[] syndromes = [.. Enumerable.Range(0, checkBytes).Select(k => At(received.Select(b => (ulong)b), Field.Pow(2, k)))];
        ShiftRegister register = new MatrixSequence(Field, syndromes).ScalarGenerator();
        ulong[] locator = [.. register.Coefficients.Select(coefficient => (ulong)coefficient[0, 0].Numerator)];
        int[] powers = [.. Enumerable.Range(0, received.Length).Where(power => At(locator, Field.Pow(2, power)) == 0)];
        if (!register.IsUnique || powers.Length != register.Length)
        {
            return null;
        }

        byte[] word = [.. received];
        foreach (int power in powers)
        {
            // The locator without this root annihilates all other errors, and leaves a known multiple of this one.
            ulong root = Field.Pow(2, power);
            ulong[] others = [.. Enumerable.Range(1, register.Length).Select(count => At(locator[..count], root))];
            ulong multiple = others.Reverse().Zip(syndromes, Field.Multiply).Aggregate(Field.Add);
            word[^(power + 1)] ^= (byte)Field.Divide(multiple, At(others, root));
        }

        return word;
    }

    private static ulong At(IEnumerable<ulong> descending, ulong point) =>
        descending.Aggregate(0UL, (value, coefficient) => Field.Multiply(value, point) ^ coefficient);
}
