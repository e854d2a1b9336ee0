using System.Numerics;
using Isometry.Checks;
using static Isometry.StableEstimator;

namespace Isometry.Tests;

public class StableTests
{
    // SciPy's levy_stable.ppf(0.75, α, 0).
    [Theory]
    [InlineData(0.5, 1.2838327751893273)]
    [InlineData(0.8, 1.0455347353335667)]
    [InlineData(1, 1)]
    [InlineData(1.2, 0.9815372003963022)]
    [InlineData(1.5, 0.9689331817135827)]
    [InlineData(2, 0.9538725524089374)]
    public void The_median_of_a_stable_variable_agrees_with_scipy(double alpha, double median) =>
        Assert.Equal(median, StableMedian.Of(alpha).Median, 1e-6);

    [Theory]
    [InlineData(0.6)]
    [InlineData(1)]
    [InlineData(1.001)]
    [InlineData(1.5)]
    [InlineData(2)]
    public void Every_estimator_finds_the_scale_with_its_stated_spread(double alpha)
    {
        const int M = 400, Trials = 300;
        var samples = new double[M * Trials];
        new RandomStream(1).FillStable<double>(samples, alpha);
        StableEstimator[] estimators = [Median(alpha), GeometricMean(alpha), FractionalMoment(alpha)];
        foreach (StableEstimator estimator in alpha == 1 ? [.. estimators, CauchyLikelihood()] : estimators)
        {
            double[] errors = [.. samples.Select(value => 7 * value).Chunk(M).Select(y => (estimator.Norm<double>(y) / 7) - 1)];
            Assert.Equal(0, errors.Average(), 0.03);
            Assert.Equal(1, Math.Sqrt(M * errors.Average(error => error * error)) / estimator.Spread, 0.2);
        }
    }

    [Fact]
    public void Estimators_agree_with_their_formulas()
    {
        Assert.Equal(4 * Math.Pow(Math.Cos(Math.PI / 6), 3), GeometricMean(1).Norm([1f, -4, 16]), 1e-12);
        Assert.Equal(4, CauchyLikelihood().Distance([1f, 0], [0f, 16]), 1e-9);
        Assert.Equal(7, Median(1).Norm([new Complex(3, -4)]), 1e-12);
        for (int length = 1; length < 80; length++)
        {
            double[] y = [.. Plain.Gaussian<double>(length, (ulong)length, 4).Select(value => Math.Round(value))];
            double[] sorted = [.. y.Select(Math.Abs).Order()];
            Assert.Equal((sorted[length / 2] + sorted[(length - 1) / 2]) / 2, Median(1).Norm<double>(y));
        }

        Assert.All(
            [Median(1), GeometricMean(1), FractionalMoment(1), CauchyLikelihood()],
            estimator => Assert.Equal(0, estimator.Norm([0f, 0, 0])));
        Assert.ThrowsAny<ArgumentException>(() => FractionalMoment(1, 0.5));
    }

    [Fact]
    public void Pairwise_distortion_agrees_with_a_scalar_loop()
    {
        var op = Operators.Random<double>(Distribution.Cauchy, 101, 10, seed: 1);
        double[] points =
            [.. Plain.Gaussian<double>(30 * 10, 2).Select((value, i) => value + (i < 150 ? 1e12 : 0)), .. new double[20]];
        Complex[][] matrix = Plain.Rows(op.ToArray(), 10), rows = Plain.Rows(points, 10);
        double[] errors = [.. from j in Enumerable.Range(0, 32)
                              from i in Enumerable.Range(0, Math.Min(j, 30))
                              let x = rows[i].Zip(rows[j], Complex.Subtract).ToArray()
                              let median = Plain.Times(matrix, x).Select(Complex.Abs).Order().ElementAt(50)
                              select Math.Abs((median / x.Sum(Complex.Abs)) - 1)];
        DistortionResult result = Distortion.Stable(op, points, Median(1));
        Assert.Equal((errors.Length, 1), (result.Pairs, result.Duplicates));
        Assert.Equal(errors.Max(), result.Max, 1e-9);
        Assert.Equal(errors.Average(), result.Mean, 1e-9);
        Assert.InRange(result.Max / result.Predicted!.Value.Value, 0.25, 1);
    }

    [Fact]
    public void Heavy_entries_on_equal_coordinates_do_not_swamp_a_sparse_difference()
    {
        // Each point differs from one other in a single coordinate, and from the rest in all.
        var op = Operators.Random<float>(new EnsembleSpec(Distribution.Stable, 31, 200) { Alpha = 0.3 });
        float[] points = [.. Plain.Gaussian<float>(4 * 200, 1).Chunk(200).SelectMany(x => x.Concat([x[0] + 10, .. x[1..]]))];
        StableEstimator estimator = GeometricMean(0.3);
        Complex[][] matrix = Plain.Rows(op.ToArray(), 200), rows = Plain.Rows(points, 200);
        IEnumerable<double> errors =
            from j in Enumerable.Range(0, 8)
            from i in Enumerable.Range(0, j)
            let x = rows[i].Zip(rows[j], Complex.Subtract).ToArray()
            let norm = Math.Pow(x.Sum(value => Math.Pow(value.Magnitude, 0.3)), 1 / 0.3)
            select Math.Abs((estimator.Norm<Complex>(Plain.Times(matrix, x)) / norm) - 1);
        Assert.Equal(errors.Average(), Distortion.Stable(op, points, estimator).Mean, 1e-4);
    }

    [Fact]
    public void The_stable_tail_stays_under_chebyshevs_bound()
    {
        ConcentrationResult result = Concentration.Stable(
            seed => Operators.Random<double>(Distribution.Cauchy, 100, 2, seed), [3.0, -4], alpha: 1, p: 0.25,
            new SamplingOptions { Samples = 500 });
        Plain.AssertCovers(0, result.Mean);
        Assert.InRange(result.Tail(0.1).Measured.Value, 0.005, result.Tail(0.1).Proven!.Value);
        Assert.Equal(Strength.Estimate, result.Tail(0.1).Predicted!.Value.Strength);
    }

    [Fact]
    public void The_rip_p_witness_attains_its_figure()
    {
        var op = Operators.Random<double>(Distribution.Cauchy, 200, 40, seed: 1);
        StableRipResult<double> result = Rip.Stable(op, k: 3, alpha: 1, p: 0.3, new SamplingOptions { Samples = 300 });
        var y = new double[200];
        op.Apply(result.Vector, y);
        Assert.Equal(1, result.Vector.Sum(Math.Abs), 1e-12);
        Assert.Equal(1, result.Support.Sum(index => Math.Abs(result.Vector[index])), 1e-12);
        Assert.Equal(
            Math.Abs((y.Average(value => Math.Pow(Math.Abs(value), 0.3)) * Math.Cos(0.15 * Math.PI)) - 1), result.Lower, 1e-8);
        Assert.True(result.Lower > 3 * result.Typical.Value);
        Assert.Equal((Verdict.Refuted, Verdict.Undecided), (result.Judge(0.01), result.Judge(1000)));
    }

    [Fact]
    public void A_single_precision_witness_attains_its_figure_near_the_null_space()
    {
        for (ulong seed = 0; seed < 10; seed++)
        {
            var op = Operators.Dense<float>(Plain.Gaussian<float>(3, seed), 1, 3);
            StableRipResult<float> result = Rip.Stable(op, k: 3, alpha: 1, p: 0.25);
            double image = op.ToArray().Zip(result.Vector, (a, x) => (double)a * x).Sum();
            double ratio = Math.Abs(image) / result.Vector.Sum(x => Math.Abs((double)x));
            Assert.Equal(result.Lower, Math.Abs((Math.Pow(ratio, 0.25) / Bounds.StableMoment(1, 0.25)) - 1), 1e-8);
        }
    }
}
