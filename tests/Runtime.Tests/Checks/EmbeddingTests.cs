using System.Numerics;

namespace Isometry.Tests;

public class EmbeddingTests
{
    [Theory]
    [InlineData(30)]
    [InlineData(20_000)]
    public void Sampled_pairs_are_true_pairs_and_estimate_the_tail(int samples)
    {
        // Two tight clusters far apart, so that half of the pairs need their own projection.
        var op = Plain.Matrix<float>(12, 20, 1);
        float[] points = [.. Plain.Gaussian<float>(40 * 20, 2, 0.01).Select((value, i) => value + (i < 400 ? 1e4f : -1e4f))];
        Dictionary<(int, int), double> errors = Plain.PairErrors(op, points);
        DistortionResult sampled = Distortion.Sample(op, points, new SamplingOptions { Samples = samples });
        Assert.Equal((samples, Strength.LowerBound), (sampled.Pairs, sampled.Strength));
        Assert.Equal(Math.Abs(errors[sampled.WorstPair]), sampled.Max, 1e-5);
        Assert.Equal(sampled, Distortion.Sample(op, points, new SamplingOptions { Samples = samples, Threads = 3 }));

        double share = errors.Values.Count(error => Math.Abs(error) > 0.3) / 780.0;
        Plain.AssertCovers(share, sampled.ShareAbove(0.3));
        Sampled certain = Distortion.Measure(op, points).ShareAbove(0.3);
        Assert.InRange(share, certain.Lower, certain.Upper);
        Assert.InRange(certain.Upper - certain.Lower, 0, 0.01);
    }

    [Fact]
    public void Norms_and_inner_products_agree_with_scalar_loops()
    {
        AssertAgrees(Plain.Matrix<float>(5, 9, 1), 1e-5);
        AssertAgrees(Plain.Matrix<Complex>(5, 9, 1), 1e-12);

        static void AssertAgrees<T>(ILinearOperator<T> op, double tolerance)
            where T : unmanaged
        {
            T[] points = [.. Plain.Gaussian<T>(70 * 9, 2, 1e-20), .. Plain.Gaussian<T>(70 * 9, 3, 1e20), .. new T[9]];
            Complex[][] matrix = Plain.Rows(op.ToArray(), 9), rows = Plain.Rows(points, 9)[..^1];
            Complex[][] images = [.. rows.Select(x => Plain.Times(matrix, x))];
            var (norm, index) = rows.Select((x, i) => (Math.Abs(Plain.Error(matrix, x)), i)).Max();
            DistortionResult norms = Distortion.Norms(op, points);
            Assert.Equal(norm, norms.Max, tolerance);
            Assert.Equal((140, 1, (index, index)), (norms.Pairs, norms.Duplicates, norms.WorstPair));

            var errors = (from j in Enumerable.Range(0, 140)
                          from i in Enumerable.Range(0, j)
                          let change = Plain.Dot(images[i], images[j]) - Plain.Dot(rows[i], rows[j])
                          let squares = Plain.Dot(rows[i], rows[i]) * Plain.Dot(rows[j], rows[j])
                          select (Error: change.Magnitude / Math.Sqrt(squares.Real), Pair: (i, j))).ToList();
            DistortionResult products = Distortion.InnerProducts(op, points);
            Assert.Equal(errors.Max().Error, products.Max, tolerance);
            Assert.Equal(errors.Average(entry => entry.Error), products.Mean, tolerance);
            Assert.Equal((errors.Count, 140, errors.Max().Pair), (products.Pairs, products.Duplicates, products.WorstPair));
        }
    }

    [Fact]
    public void A_prediction_is_given_only_where_a_theorem_applies()
    {
        float[] points = Plain.Gaussian<float>(10 * 300, 1);
        var op = Operators.Random<float>(Distribution.Gaussian, 200, 300);
        DistortionResult result = Distortion.Measure(op, points);
        Assert.Equal(200, Bounds.JohnsonLindenstrauss(Distribution.Gaussian, 10, result.Predicted!.Value.Value + 1e-9));
        Assert.Null(Distortion.Measure(op.Scale(2), points).Predicted);
        Assert.Null(Distortion.Measure(Operators.Random<float>(Distribution.VerySparse, 200, 300), points).Predicted);
    }

    [Fact]
    public void Drawing_ends_with_a_matrix_that_passes_or_says_that_none_did()
    {
        var spec = new EnsembleSpec(Distribution.Rademacher, 60, 80);
        double[] points = Plain.Gaussian<double>(20 * 80, 1);
        foreach (var (epsilon, passes) in new[] { (0.45, true), (0.1, false) })
        {
            DrawResult<double> found = Distortion.DrawUntil<double>(spec, points, epsilon);
            double worst = Plain.PairErrors(Operators.Random<double>(spec, found.Seed), points).Values.Max(Math.Abs);
            Assert.Equal((passes, passes), (found.Passed, worst <= epsilon));
            Assert.Equal(worst, found.Distortion.Max, 1e-12);
            Assert.InRange(found.Draws, passes ? 2 : 20, 20);
        }
    }

    [Fact]
    public void The_smallest_size_passes_well_under_the_proven_one()
    {
        var spec = new EnsembleSpec(Distribution.Gaussian, 200, 200);
        float[] points = Plain.Gaussian<float>(20 * 200, 1);
        DrawResult<float> found = Distortion.SmallestM<float>(spec, points, 0.5);
        Assert.InRange(Plain.PairErrors(found.Operator, points).Values.Max(Math.Abs), 0.3, 0.5);
        Assert.InRange(found.Operator.Rows, 20, found.ProvenRows!.Value / 2);
        Assert.False(Distortion.DrawUntil<float>(spec with { M = found.Operator.Rows - 1 }, points, 0.5).Passed);
    }
}
