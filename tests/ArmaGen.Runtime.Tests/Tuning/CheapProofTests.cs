using ArmaGen.Kernels;

namespace ArmaGen.Runtime.Tests.Tuning;

/// <summary>A cheap proof may fail to decide, but must never contradict the count of the roots.</summary>
public class CheapProofTests
{
    [Fact]
    public void A_filtered_delay_is_judged_as_its_winding_number_has_it()
    {
        Random random = new(11);
        (int proved, int refuted) = (0, 0);
        for (int count = 0; count < 300; count++)
        {
            (double radius, double angle, int delay) = (0.98 * random.NextDouble(), 3 * random.NextDouble(), random.Next(20, 90));
            (double a1, double a2) = (-2 * radius * Math.Cos(angle), radius * radius);
            double gain = (random.NextDouble() - 0.5) * (1 + a1 + a2) * 0.8;
            int[] powers = [0, 1, 2, delay, delay + 1, delay + 2];
            double[] coefficients = [gain, 2 * gain, gain, a2, a1, 1];
            int? outside = new Winding(powers, coefficients, 0).CountRootsOutside(out _);
            bool isProved = SmallGain.OfFilteredDelay(
                powers, coefficients), isRefuted = RootSearch.FindsOneOutside(powers, coefficients);

            Assert.True(!isProved || outside == 0);
            Assert.True(!isRefuted || outside > 0);
            (proved, refuted) = (proved + (isProved ? 1 : 0), refuted + (isRefuted ? 1 : 0));
        }

        Assert.InRange(proved, 50, 250);
        Assert.InRange(refuted, 30, 250);
    }

    [Theory]
    [InlineData(0.9999, true)]
    [InlineData(1, false)]
    public void A_low_cutoff_in_the_loop_is_decided_up_to_a_gain_of_one(double gain, bool isProved)
    {
        double k = Math.Tan(Math.PI * 30 / 48_000), b = -gain * k * k;
        double[] coefficients = [b, 2 * b, b, 1 - (1.5 * k) + (k * k), 2 * ((k * k) - 1), 1 + (1.5 * k) + (k * k)];

        Assert.Equal(isProved, SmallGain.OfFilteredDelay([0, 1, 2, 24_000, 24_001, 24_002], coefficients));
    }

    // A rotation times a gain, seen through scales that hide its size.
    [Theory]
    [InlineData(0.999, true)]
    [InlineData(1, false)]
    [InlineData(double.NaN, false)]
    public void Taps_are_balanced_before_their_gain_is_judged(double gain, bool isProved) =>
        Assert.Equal(isProved, SmallGain.OfTaps([0.6 * gain, -800 * gain, 0.0008 * gain, 0.6 * gain], 2, new double[4]));
}
