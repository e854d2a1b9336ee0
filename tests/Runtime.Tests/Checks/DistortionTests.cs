using System.Numerics;
using System.Numerics.Tensors;

namespace Isometry.Tests;

public class DistortionTests
{
    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(7, 3, 17)]
    [InlineData(33, 5, 419)]
    [InlineData(131, 4, 9)]
    public void Every_pair_agrees_with_a_scalar_loop(int count, int m, int n)
    {
        AssertAgrees(Plain.Matrix<float>(m, n, 1), Plain.Gaussian<float>(count * n, 2), 2e-5);
        AssertAgrees(Plain.Matrix<double>(m, n, 1), Plain.Gaussian<double>(count * n, 2), 1e-12);
        AssertAgrees(Plain.Matrix<Complex32>(m, n, 1), Plain.Gaussian<Complex32>(count * n, 2), 2e-5);
        AssertAgrees(Plain.Matrix<Complex>(m, n, 1), Plain.Gaussian<Complex>(count * n, 2), 1e-12);
    }

    [Fact]
    public void More_points_than_a_tile_holds_agree_too() =>
        AssertAgrees(Plain.Matrix<double>(2, 3, 1), Plain.Gaussian<double>(700 * 3, 2), 1e-11);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(25)]
    public void Near_duplicates_far_from_the_origin_lose_nothing(int clusters)
    {
        const int N = 24;
        float[] centres = Plain.Gaussian<float>(clusters * N, 3, 1e4), noise = Plain.Gaussian<float>(150 * N, 4, 0.01);
        float[] points = [.. noise.Select((value, i) => centres[i % centres.Length] + value)];
        AssertAgrees(Plain.Matrix<float>(8, N, 1), points, 2e-5);
    }

    [Theory]
    [InlineData(0, 49)]
    [InlineData(0, 200)]
    [InlineData(1e6, 48)]
    public void A_few_close_pairs_among_many_long_doubles_lose_nothing(double offset, int n)
    {
        // Enough points for the polar form, with copies at every distance from far to none, in both strips.
        double[] points = [.. Plain.Gaussian<double>(140 * n, 2).Select(value => value + offset)];
        for (int copy = 0; copy < 18; copy++)
        {
            double[] noise = Plain.Gaussian<double>(n, (ulong)copy + 3, Math.Pow(10, -copy));
            TensorPrimitives.Add(points.AsSpan(5 * copy * n, n), noise, points.AsSpan((139 - copy) * n, n));
        }

        AssertAgrees(Plain.Matrix<double>(50, n, 1), points, 1e-13);
    }

    [Fact]
    public void Points_at_wildly_different_scales_are_all_measured()
    {
        AssertAgrees(
            Plain.Matrix<float>(3, 5, 1),
            [.. new[] { 1e-42, 1e-30, 1, 1e37 }.SelectMany(s => Plain.Gaussian<float>(20, 5, s))], 2e-5);
        AssertAgrees(
            Plain.Matrix<double>(3, 5, 1),
            [.. new[] { 1e-315, 1e-170, 1, 1e306 }.SelectMany(s => Plain.Gaussian<double>(20, 5, s))], 1e-12);
        AssertAgrees(Plain.Matrix<float>(3, 5, 1), Plain.Gaussian<float>(50, 5, 1e-41), 2e-5);
        AssertAgrees(Plain.Matrix<float>(3, 5, 1), Plain.Gaussian<float>(50, 5, 5e37), 2e-5);
    }

    [Fact]
    public void Duplicates_are_skipped_and_counted()
    {
        ILinearOperator<float> op = Operators.Dense<float>([2, 0], 1, 2);
        DistortionResult result = Distortion.Measure(op, [0f, 1, 0, 1, -0f, 1, 3, 1]);
        Assert.Equal((3, 3, 3.0, (0, 3)), (result.Pairs, result.Duplicates, result.Max, result.WorstPair));

        DistortionResult none = Distortion.Measure(op, [5f, 1, 5, 1]);
        Assert.Equal((0, 1, 0.0, (-1, -1), 0.0), (none.Pairs, none.Duplicates, none.Max, none.WorstPair, none.Quantile(0.5)));
        Assert.Empty(none.Histogram);
    }

    [Fact]
    public void Threads_change_nothing()
    {
        ILinearOperator<float> op = Plain.Matrix<float>(4, 9, 1);
        float[] points = Plain.Gaussian<float>(900 * 9, 2);
        Assert.Equal(Distortion.Measure(op, points), Distortion.Measure(op, points, threads: 3));
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        ILinearOperator<float> op = Plain.Matrix<float>(1, 2, 1);
        Assert.Contains("at least 2", Assert.Throws<ArgumentException>(() => Distortion.Measure(op, [1f, 2])).Message);
        Assert.Contains("whole number", Assert.Throws<ArgumentException>(() => Distortion.Measure(op, [1f, 2, 3])).Message);
        Assert.Contains(
            "row 1, column 0", Assert.Throws<ArgumentException>(() => Distortion.Measure(op, [1, 2, float.NaN, 4])).Message);
        Assert.Throws<OperationCanceledException>(
            () => Distortion.Measure(op, [1f, 2, 3, 4], cancellationToken: new(canceled: true)));
    }

    [Fact]
    public void A_value_that_is_not_finite_is_found_wherever_it_lies()
    {
        for (int place = 0; place < 38; place++)
        {
            double[] points = Plain.Gaussian<double>(38, 1);
            points[place] = place % 2 == 0 ? double.NaN : double.NegativeInfinity;
            float[] singles = Conversions.Narrow(points);
            Assert.Equal("points", Refusal(Plain.Matrix<double>(1, 2, 1), points).ParamName);
            Assert.Equal("points", Refusal(Plain.Matrix<float>(1, 2, 1), singles).ParamName);
        }

        static ArgumentException Refusal<T>(ILinearOperator<T> op, T[] points)
            where T : unmanaged => Assert.Throws<ArgumentException>(() => Distortion.Measure(op, points));
    }

    private static void AssertAgrees<T>(ILinearOperator<T> op, T[] points, double tolerance)
        where T : unmanaged
    {
        Dictionary<(int, int), double> errors = Plain.PairErrors(op, points);
        double[] magnitudes = [.. errors.Values.Select(Math.Abs).Order()];
        DistortionResult result = Distortion.Measure(op, points);

        tolerance *= 1 + magnitudes[^1];
        Assert.Equal(errors.Count, result.Pairs);
        Assert.Equal(magnitudes[^1], result.Max, tolerance);
        Assert.Equal(result.Max, Math.Abs(errors[result.WorstPair]), tolerance);
        Assert.Equal(errors.Values.Min(), result.Lowest, tolerance);
        Assert.Equal(errors.Values.Max(), result.Highest, tolerance);
        Assert.Equal(magnitudes.Average(), result.Mean, tolerance);
        foreach (double share in new[] { 0.1, 0.5, 0.99, 1 })
        {
            double quantile = magnitudes[(int)Math.Ceiling(share * magnitudes.Length) - 1];
            Assert.Equal(quantile, result.Quantile(share), (0.004 * quantile) + tolerance);
        }

        Assert.Equal(errors.Count, result.Histogram.Sum(bin => bin.Count));
        Assert.InRange(result.Histogram.Count, 1, 66);
        double[] signed = [.. errors.Values];
        Assert.All(result.Histogram, bin => Assert.InRange(
            bin.Count,
            signed.Count(error => error > bin.Lower + tolerance && error < bin.Upper - tolerance),
            signed.Count(error => error >= bin.Lower - tolerance && error <= bin.Upper + tolerance)));
    }
}
