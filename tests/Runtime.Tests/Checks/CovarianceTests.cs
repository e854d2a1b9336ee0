using System.Numerics;

namespace Isometry.Tests;

public class CovarianceTests
{
    [Fact]
    public void One_gaussian_coordinate_has_the_known_error()
    {
        // Both are E|χ²₂/2 − 1| = 2/e: two real samples, or one complex.
        var options = new SamplingOptions { Samples = 1000 };
        CovarianceResult real = Covariance.Measure(Operators.Dense<double>([3, 4], 1, 2), [2], options);
        Assert.Equal(25, real.Norm, 1e-12);
        Plain.AssertCovers(2 / Math.E, real.Errors[0].Error);
        Plain.AssertCovers(
            2 / Math.E, Covariance.Measure(Operators.Dense<Complex>([new(3, 4)], 1, 1), [1], options).Errors[0].Error);
    }

    [Fact]
    public void An_isotropic_error_nears_the_marchenko_pastur_edge()
    {
        CovarianceResult result =
            Covariance.Measure(Operators.Random<float>(Distribution.Rotation, 80, 80), [200, 1300], new() { Samples = 4 });
        Assert.Equal(80, result.EffectiveRank, 1e-3);
        Assert.All(result.Errors, entry =>
            Assert.InRange(entry.Error.Value / (Math.Pow(1 + Math.Sqrt(80.0 / entry.Samples), 2) - 1), 0.85, 1.03));
        Assert.InRange(result.FittedConstant, 1.4, 1.8);
    }

    [Fact]
    public void Points_are_taken_about_their_mean()
    {
        // The covariance is diag(2, ½), and one sample errs by diag(2, −½) or diag(−2, ½).
        CovarianceResult result = Covariance.Measure([1e4f + 2, 5, 1e4f - 2, 5, 1e4f, 6, 1e4f, 4], 2, [1]);
        Assert.Equal(2, result.Norm, 1e-12);
        Assert.Equal(1.25, result.EffectiveRank, 1e-12);
        Assert.Equal(1, result.Errors[0].Error.Value, 1e-12);
        Assert.Contains("zero", Assert.Throws<ArgumentException>(() => Covariance.Measure([0.1f, 0.1f, 0.1f], 1, [5])).Message);
    }
}
