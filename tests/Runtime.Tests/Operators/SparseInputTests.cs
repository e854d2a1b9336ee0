using System.Numerics;

namespace Isometry.Tests;

public class SparseInputTests
{
    public static TheoryData<Distribution> Everything => [.. Enum.GetValues<Distribution>()];

    [Theory]
    [MemberData(nameof(Everything))]
    public void Sparse_rows_and_updates_give_the_dense_product(Distribution distribution)
    {
        EnsembleSpec spec = KernelTests.SpecOf(distribution, 70, 200);
        Check(Operators.Random<double>(spec));
        Check(Operators.Random<double>(spec with { Storage = Storage.Redrawn }));
        Check(Operators.Random<Complex>(spec));
        Check(Operators.Random<double>(spec).WithColumnSigns(3).Scale(2).SelectRows(5, 1, 9));
    }

    [Theory]
    [InlineData(Distribution.Gaussian)]
    [InlineData(Distribution.Rademacher)]
    [InlineData(Distribution.VerySparse)]
    public void A_matrix_of_more_than_two_to_the_32_entries_is_never_stored(Distribution distribution)
    {
        const int M = 4096, N = 1 << 20;
        float[] x = new float[N], dense = new float[M], sparse = new float[M];
        (x[3], x[N - 1]) = (2, -1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var op = Operators.Random<float>(
            new EnsembleSpec(distribution, M, N) { Density = distribution == Distribution.VerySparse ? 0.2 : null });
        op.Apply(x, dense);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);

        op.ApplySparse([3, N - 1], [2, -1], sparse);
        Assert.All(dense.Zip(sparse), pair => Assert.Equal(pair.First, pair.Second, 1e-7));
        Assert.Equal(5, dense.Sum(value => value * value), 0.6);
        Assert.Contains("4096 × 1048576", Assert.Throws<InvalidOperationException>(op.ToArray).Message);
    }

    [Fact]
    public void A_malformed_sparse_matrix_is_refused_before_anything_is_written()
    {
        var op = Operators.Random<float>(Distribution.Gaussian, 1, 5);
        float[] ys = [7, 7];
        string Refusal(int[] starts, int[] indices) =>
            Assert.ThrowsAny<ArgumentException>(() => op.ApplySparseBatch(starts, indices, [1, 1], ys)).Message;

        Assert.Contains("indices has 5, which is outside 0 to 4", Refusal([0, 1, 2], [0, 5]));
        Assert.Contains("indices has -1", Refusal([0, 1, 2], [0, -1]));
        Assert.Contains("must not decrease", Refusal([0, 3, 2], [0, 1]));
        Assert.Contains("must begin with 0", Refusal([], [0, 1]));
        Assert.Contains("values has 2 elements, but must have 1", Refusal([0, 1, 1], [0]));
        Assert.Equal([7, 7], ys);
    }

    private static void Check<T>(ILinearOperator<T> op)
        where T : unmanaged, INumberBase<T>
    {
        int[] starts = [0, 3, 3, 5], indices = [199, 4, 199, 0, 77];
        T[] values = ExplicitMatrix.RandomVectors<T>(5), xs = new T[3 * op.Columns], expected = new T[3 * op.Rows];
        for (int i = 0; i < 5; i++)
        {
            xs[(i < 3 ? 0 : 2 * op.Columns) + indices[i]] += values[i];
        }

        op.ApplyBatch(xs, expected);
        T[] batch = ExplicitMatrix.RandomVectors<T>(3 * op.Rows), updated = ExplicitMatrix.RandomVectors<T>(op.Rows);
        op.ApplySparseBatch(starts, indices, values, batch);
        op.ApplySparse(indices.AsSpan(0, 2), values.AsSpan(0, 2), updated);
        op.UpdateSketch(indices[2], values[2], updated);
        Assert.All(
            expected.Zip(batch).Concat(expected.Zip(updated)),
            pair => Assert.InRange(ExplicitMatrix.Widen(pair.First - pair.Second).Magnitude, 0, 1e-11));
    }
}
