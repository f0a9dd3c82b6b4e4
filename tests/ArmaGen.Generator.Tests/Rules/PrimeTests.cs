namespace ArmaGen.Generator.Tests.Rules;

/// <summary>A prime in difference equations transposes, where a reader of calculus means a derivative.</summary>
public class PrimeTests
{
    [Theory]
    [InlineData("{|ARMA111:y(t)'|} = -y(t) + u(t)")]
    [InlineData("{|ARMA111:y(t)'|}' + 2 y(t)' = u(t)")]
    [InlineData("y[k] = {|ARMA111:(u[k] + u[k-1])'|}")]
    [InlineData("{|ARMA002:y'|}(t) = -y(t) + u(t)")]
    [InlineData("{|ARMA002:y'|}'(t) + y(t) = u(t)")]
    public void On_a_single_signal_it_is_reported(string equations) =>
        Assert.Contains("no derivative", Expect.Messages($"""DifferenceEquations("{equations}", Inputs = "u")"""));

    [Theory]
    [InlineData("x[k] = [1 2]' u[k]")]
    [InlineData("x[k] = [1; 2] u[k]; y[k] = x[k]' [3; 4]")]
    [InlineData("g = 2; y[k] = g' u[k]")]
    [InlineData("y[k] = u[k].'")]
    public void A_transposition_is_left_alone(string equations) =>
        Assert.Empty(Expect.Messages($"""DifferenceEquations("{equations}", Inputs = "u")"""));
}
