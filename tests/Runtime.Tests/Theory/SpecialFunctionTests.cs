using Isometry.Theory;

namespace Isometry.Tests;

/// <summary>The expected values are SciPy's, on both sides of each point where the method changes.</summary>
public sealed class SpecialFunctionTests
{
    [Theory]
    [InlineData(1e-08, 18.42068073818021)]
    [InlineData(0.5, 0.5723649429247)]
    [InlineData(3.7, 1.428072326665388)]
    [InlineData(14.9, 24.924132002217277)]
    [InlineData(1000000000000, 26631021115915.65)]
    public void Log_gamma(double x, double expected) => Close(expected, Gamma.Log(x));

    [Theory]
    [InlineData(0.5, 1e-06, 0.0011283787909692373, 0.9988716212090307)]
    [InlineData(0.5, 30, 0.9999999999999906, 9.485737571073857e-15)]
    [InlineData(40, 35, 0.219809554825318, 0.7801904451746821)]
    [InlineData(40, 200, 1, 4.626465961509842e-44)]
    [InlineData(99000, 100000, 0.9992342004424892, 0.0007657995575108029)]
    [InlineData(101000, 103000, 0.9999999997988712, 2.0112881474661607e-10)]
    [InlineData(101000, 100000, 0.0007998010415545408, 0.9992001989584455)]
    [InlineData(101000, 101010, 0.5129687859656467, 0.4870312140343533)]
    [InlineData(1000000000, 1000100000, 0.9992170438380417, 0.0007829561619583263)]
    public void Incomplete_gamma(double a, double x, double lower, double upper)
    {
        Close(lower, Math.Exp(Gamma.LogLower(a, x)));
        Close(upper, Math.Exp(Gamma.LogUpper(a, x)));
    }

    [Theory]
    [InlineData(0.5, 0.5, 0.1, 0.2048327646991335)]
    [InlineData(3, 98, 0.08, 0.9887271969313339)]
    [InlineData(50, 150, 0.05, 1.7117696648332488e-21)]
    [InlineData(5000, 5000, 0.51, 0.977257967675587)]
    [InlineData(1, 10000, 1e-07, 0.0009995002165799974)]
    public void Incomplete_beta_and_its_inverse(double a, double b, double x, double expected)
    {
        Close(expected, Beta.Regularized(a, b, x));
        Close(x, Beta.Quantile(a, b, expected));
    }

    [Theory]
    [InlineData(-3, 0.9986501019683699)]
    [InlineData(0.1, 0.460172162722971)]
    [InlineData(1.99, 0.02329546775021182)]
    [InlineData(2.01, 0.022215594429431475)]
    [InlineData(8, 6.22096057427174e-16)]
    [InlineData(37, 5.7255712225239266e-300)]
    public void Normal_tail_and_its_inverse(double z, double tail)
    {
        Close(tail, Normal.Tail(z));
        Close(z, Normal.TailQuantile(tail));
    }

    [Fact]
    public void Binomials_of_huge_sets_do_not_cancel()
    {
        Close(Math.Log(2598960), Gamma.LogBinomial(52, 5));
        Close(Math.Log(1e18 * 1e18 / 2), Gamma.LogBinomial(1e18, 2));
    }

    private static void Close(double expected, double actual) => Assert.Equal(1, actual / expected, 1e-10);
}
