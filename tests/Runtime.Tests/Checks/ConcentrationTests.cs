namespace Isometry.Tests;

public class ConcentrationTests
{
    [Fact]
    public void The_gaussian_tail_is_the_chi_squared_one()
    {
        // With two rows, ‖Ax‖² is exponential.
        ConcentrationResult result =
            Concentration.Measure(seed => Operators.Random<double>(Distribution.Gaussian, 2, 3, seed), [1e200, 2e200, 0]);
        Plain.AssertCovers(0, result.Mean);
        foreach (double t in new[] { 0.5, 2 })
        {
            double exact = Math.Exp(-1 - t) + Math.Max(0, 1 - Math.Exp(t - 1));
            Assert.Equal(exact, result.Tail(t).Predicted!.Value.Value, 1e-12);
            Plain.AssertCovers(exact, result.Tail(t).Measured);
        }
    }

    [Fact]
    public void The_proven_tail_is_given_only_for_independent_draws_that_it_covers()
    {
        var few = new SamplingOptions { Samples = 300 };
        TailResult signs = Tail(seed => Operators.Random<float>(Distribution.Rademacher, 60, 4, seed));
        Assert.Equal(2 * Math.Exp(-60 * ((0.25 / 4) - (0.125 / 6))), signs.Proven!.Value, 1e-12);
        Assert.InRange(signs.Measured.Upper, 0, signs.Proven.Value);
        Assert.Null(signs.Predicted);
        Assert.Null(Tail(_ => Operators.Random<float>(Distribution.Gaussian, 60, 4)).Proven);
        Assert.Null(Tail(Operators.Random<float>(Distribution.Gaussian, 60, 4).WithColumnSigns).Proven);

        TailResult Tail(Func<ulong, ILinearOperator<float>> draw) => Concentration.Measure(draw, [1f, 2, 3, 4], few).Tail(0.5);
    }

    [Fact]
    public void Intervals_agree_with_their_closed_forms()
    {
        Assert.Equal(1 - Math.Pow(0.025, 0.01), Sampled.Share(0, 100).Upper, 1e-9);
        Assert.Equal(1 - Math.Pow(0.975, 0.01), Sampled.Share(1, 100).Lower, 1e-9);
        Assert.Equal(2 + Math.Tan(0.475 * Math.PI), Sampled.Mean([1, 3]).Upper, 1e-6);
    }

    [Theory]
    [InlineData(Distribution.Gaussian)]
    [InlineData(Distribution.Rademacher)]
    [InlineData(Distribution.Achlioptas)]
    [InlineData(Distribution.Uniform)]
    [InlineData(Distribution.VerySparse)]
    [InlineData(Distribution.SparseJl)]
    public void Estimated_sub_gaussian_constants_match_the_closed_forms(Distribution distribution)
    {
        SubGaussianResult result = Concentration.SubGaussian(Operators.Random<double>(distribution, 100, 400, seed: 1));
        Assert.Equal(1, result.Variance.Value, 0.06);
        Assert.Equal(1, result.Psi2Norm.Value / result.PredictedPsi2Norm!.Value.Value, 0.03);
        Assert.Equal(1, result.Parameter.Value / result.PredictedParameter!.Value.Value, 0.06);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-100)]
    public void A_biased_coin_has_kearns_and_sauls_parameter(double scale)
    {
        SubGaussianResult result = Concentration.SubGaussian([scale, .. new double[9]]);
        Assert.Equal(0.8 / (2 * Math.Log(9)), result.Parameter.Value / scale / scale, 1e-6);
        Assert.Equal(1 / Math.Sqrt(Math.Log(11)), result.Psi2Norm.Value / scale, 1e-12);
        Assert.Equal(default, Concentration.SubGaussian([0, 0]).Psi2Norm);
    }
}
