using System.Text.Json;
using CsCheck;

namespace Isometry.Tests;

public sealed class BoundsTests
{
    private static readonly JsonElement Answers = Reference.Load("bounds");

    private static readonly Gen<(int, int, double, double)> Settings =
        Gen.Select(Gen.Int[20, 100_000], Gen.Int[1, 10], Gen.Double[0.02, 0.9], Gen.Double[-30, -1]);

    [Fact]
    public void Distance_rules_match_SciPy_exactly() => Assert.All(Cases("jl"), item =>
    {
        var (points, epsilon, failure) = ((long)item["points"], item["epsilon"], item["failure"]);
        Assert.Equal(item["gaussianExact"], Bounds.JohnsonLindenstrauss(Distribution.Gaussian, points, epsilon, failure));
        Assert.Equal(item["achlioptas"], Bounds.JohnsonLindenstrauss(Distribution.Rademacher, points, epsilon, failure));
        Assert.Equal(item["dasguptaGupta"], Bounds.DasguptaGupta(points, epsilon));
    });

    [Fact]
    public void Sparse_rules_match_SciPy() => Assert.All(Cases("sparse"), item =>
    {
        var (n, k) = ((long)item["n"], (long)item["k"]);
        Assert.Equal(item["statisticalDimension"], Bounds.StatisticalDimension(n, k), 1e-7);
        Assert.Equal(item["gaussianRipRows"], Bounds.GaussianRip(n, k, item["delta"], item["failure"]));
    });

    [Fact]
    public void Closed_forms_match_SciPy()
    {
        Assert.All(Cases("stable"), item => Assert.Equal(item["moment"], Bounds.StableMoment(item["alpha"], item["p"]), 1e-12));
        Assert.All(Cases("widths"), item => Assert.Equal(item["l2Ball"], Bounds.L2BallWidth((long)item["n"]), 1e-10));
        Assert.All(Cases("widths"), item => Assert.Equal(item["l1Ball"], Bounds.L1BallWidth((long)item["n"]), 1e-9));
        Assert.All(Cases("collisions"), item =>
            Assert.Equal(item["gaussian"], Bounds.GaussianCollision(item["widthOverDistance"]), 1e-12));
        Assert.All(
            Cases("collisions"), item => Assert.Equal(item["cauchy"], Bounds.CauchyCollision(item["widthOverDistance"]), 1e-12));
    }

    [Fact]
    public void Short_formulas_have_their_textbook_values()
    {
        Assert.Equal(Math.Exp(-1.5) + 1 - Math.Exp(-0.5), Bounds.ConcentrationTail(Distribution.Gaussian, 2, 0.5), 1e-14);
        Assert.Equal(2 * Math.Exp(-10), Bounds.ConcentrationTail(Distribution.Uniform, 240, 0.5), 1e-16);
        Assert.Equal(2 * Math.Exp(-10), Bounds.SimpleGaussianTail(320, 0.5), 1e-16);
        Assert.Equal(885, Bounds.SimpleJohnsonLindenstrauss(1000, 0.5));
        Assert.Equal((516, 0.1), Bounds.KrahmerWard(1000, 0.4));
        Assert.Equal(38689, Bounds.NetRip(400, 8, 0.5));
        Assert.Equal(347, Bounds.RudelsonVershynin(400, 8));
        Assert.Equal(0.5, Bounds.Welch(2, 3), 1e-15); // Three lines at 60° attain it.
        Assert.Equal((0.25, 2.25), Bounds.GaussianEigenvalues(100, 25));
        Assert.Equal(3 * Math.Log(5), Bounds.LogNetSize(3, 3, 0.5), 1e-14);
        Assert.Equal(357, Bounds.RipScaling(Distribution.Gaussian, 400, 8, 0.5, constant: 2));
        Assert.Equal(41237, Bounds.RipScaling(Distribution.Hadamard, 400, 8, 0.5, constant: 1));
        Assert.Equal(4968, Bounds.RipScaling(Distribution.Circulant, 400, 8, 0.5, constant: 1));
        Assert.Equal(1.5, Bounds.CovarianceScaling(25, 100, constant: 2));
        Assert.Equal(24, Bounds.DeviationScaling(3, 2, constant: 2));
        Assert.Equal(1.5, Bounds.RecoveryErrorScaling(5, 100, constant: 3));
    }

    [Fact]
    public void Stable_tails_follow_from_the_Cauchy_moments()
    {
        double ratio = 1 / ((Math.Pow(Math.Cos(0.2 * Math.PI), 2) / Math.Cos(0.4 * Math.PI)) - 1);
        Assert.Equal(1 / (400 * 0.09 * ratio), Bounds.StableTailBound(1, 0.4, 400, 0.3), 1e-12);
        Assert.Equal(1.5e-4, Bounds.StableTailEstimate(1, 0.4, 400, 0.3), 1e-5);

        // The least rows over a fine grid of the split between the tail and the net.
        double least = Enumerable.Range(1, 4999).Select(step => step * 1e-4).Min(t =>
            ((4 * (1 + Math.Log(100) + Math.Log(1 + (2 / Math.Pow((0.5 - t) / 1.5, 2.5))))) + Math.Log(200))
            * 2 * (1 + t) * (1 + t) / (t * t * ratio));
        Assert.Equal(Math.Ceiling(least), Bounds.StableRip(1, 0.4, 400, 4, 0.5));
    }

    [Fact]
    public void Inverses_undo_their_rules() => Settings.ForSeededCases(
        60,
        setting =>
        {
            var (n, k, level, logFailure) = setting;
            double failure = Math.Exp(logFailure);
            foreach (var family in new[] { Distribution.Gaussian, Distribution.Achlioptas })
            {
                long rows = Bounds.JohnsonLindenstrauss(family, n, level, failure);
                Assert.InRange(
                    level,
                    Bounds.JohnsonLindenstraussEpsilon(family, n, rows, failure),
                    Bounds.JohnsonLindenstraussEpsilon(family, n, rows - 1, failure));
                Assert.InRange(
                    failure,
                    Bounds.JohnsonLindenstraussFailure(family, n, rows, level),
                    Bounds.JohnsonLindenstraussFailure(family, n, rows - 1, level));
            }

            long m = Bounds.GaussianRip(n, k, level, failure);
            Assert.InRange(level, Bounds.GaussianRipDelta(m, n, k, failure), Bounds.GaussianRipDelta(m - 1, n, k, failure));
            Assert.InRange(failure, Bounds.GaussianRipFailure(m, n, k, level), Bounds.GaussianRipFailure(m - 1, n, k, level));
            m = Bounds.ConcentrationRip(n, k, level, failure);
            Assert.InRange(
                failure, Bounds.ConcentrationRipFailure(m, n, k, level), Bounds.ConcentrationRipFailure(m - 1, n, k, level));
            m = Bounds.RecoveryRows(n, k, failure);
            Assert.InRange(k, Bounds.RecoverableSparsity(m - 1, n, failure) + 1, Bounds.RecoverableSparsity(m, n, failure));
        });

    [Fact]
    public void Extreme_cases_are_accurate_or_refused()
    {
        // For a tiny ε the χ² variable is normal. The third count is SciPy's.
        double z = Theory.Normal.TailQuantile(0.01 / (100 * 99));
        Assert.Equal(1, Bounds.JohnsonLindenstrauss(Distribution.Gaussian, 100, 1e-4) / (2 * z * z / 1e-8), 1e-6);
        Assert.Equal(1, Bounds.JohnsonLindenstrauss(Distribution.Gaussian, 100, 1e-8) / (2 * z * z / 1e-16), 1e-6);
        Assert.Equal(36496, Bounds.JohnsonLindenstrauss(Distribution.Gaussian, 1_000_000_000_000, 0.1, 1e-15));
        Assert.Throws<OverflowException>(() => Bounds.JohnsonLindenstrauss(Distribution.Gaussian, 100, 1e-300));
        Assert.Equal(double.PositiveInfinity, Bounds.JohnsonLindenstraussEpsilon(Distribution.Gaussian, 1000, 10));
        Assert.Equal(50, Bounds.StatisticalDimension(50, 50), 1e-9);
        Assert.Equal(0, Bounds.RecoverableSparsity(3, 1000));
    }

    [Theory]
    [InlineData(Distribution.VerySparse)]
    [InlineData(Distribution.SparseJl)]
    [InlineData(Distribution.Hadamard)]
    [InlineData(Distribution.Fourier)]
    [InlineData(Distribution.Cosine)]
    [InlineData(Distribution.Circulant)]
    [InlineData(Distribution.Rotation)]
    public void Nothing_is_called_proven_for_a_family_without_a_proof(Distribution family)
    {
        Assert.Throws<ArgumentException>(() => Bounds.JohnsonLindenstrauss(family, 100, 0.5));
        RowBound[] all =
        [
            .. Bounds.PlanDistances(family, 100, 0.5),
            .. Bounds.PlanRip(family, 400, 8, 0.5),
            .. Bounds.PlanRecovery(family, 400, 8),
        ];
        Assert.DoesNotContain(all, bound => bound.Strength is Strength.Proven or Strength.Scaling);
    }

    [Fact]
    public void Plans_list_each_rule_with_its_strength()
    {
        Assert.Equal(
            ["4 LowerBound", "8 LowerBound", "2877 Proven", "25468 Proven", "38689 Proven"],
            Bounds.PlanRip(Distribution.Gaussian, 400, 8, 0.5).Select(bound => $"{bound.Rows} {bound.Strength}"));
        Assert.Contains(
            Bounds.PlanRip(Distribution.Fourier, 400, 8, 0.5, constant: 1), bound => bound.Strength == Strength.Scaling);
        Assert.Equal(
            0.999, Bounds.PlanDistances(Distribution.Uniform, 1000, 0.5).Max(bound => bound.FailureProbability));
        Assert.Contains(
            Bounds.PlanRecovery(Distribution.Gaussian, 400, 8), bound => bound is { Rows: 92, Strength: Strength.Proven });
        Assert.DoesNotContain(Bounds.PlanStableRip(1, 0.4, 400, 4, 0.5), bound => bound.Strength == Strength.Proven);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(double.NaN)]
    public void A_level_out_of_range_is_refused_by_name(double level)
    {
        Assert.Throws<ArgumentOutOfRangeException>(
            "epsilon", () => Bounds.JohnsonLindenstrauss(Distribution.Gaussian, 10, level));
        Assert.Throws<ArgumentOutOfRangeException>("delta", () => Bounds.GaussianRip(10, 2, level));
        Assert.Throws<ArgumentOutOfRangeException>("failureProbability", () => Bounds.RecoveryRows(10, 2, level));
        Assert.Throws<ArgumentOutOfRangeException>("p", () => Bounds.StableMoment(1, level));
    }

    private static Dictionary<string, double>[] Cases(string name) =>
        [.. Answers.GetProperty(name).EnumerateArray()
            .Select(item => item.EnumerateObject().ToDictionary(p => p.Name, p => p.Value.GetDouble()))];
}
