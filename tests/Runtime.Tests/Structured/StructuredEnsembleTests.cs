using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Isometry.Numerics;

namespace Isometry.Tests.Structured;

public class StructuredEnsembleTests
{
    public static TheoryData<Distribution> All =>
        [Distribution.Hadamard, Distribution.Fourier, Distribution.Cosine, Distribution.Circulant, Distribution.Rotation];

    public static TheoryData<Distribution> Subsampled =>
        [Distribution.Hadamard, Distribution.Fourier, Distribution.Cosine, Distribution.Circulant];

    [Theory]
    [MemberData(nameof(All))]
    public void Every_size_up_to_130_matches_its_definition(Distribution distribution)
    {
        for (int n = 1; n <= 130; n++)
        {
            AssertMatchesDefinition(new(distribution, n, n) { ColumnSigns = n % 3 == 0 }, (ulong)n);
            AssertMatchesDefinition(new(distribution, (n + 7) / 8, n), (ulong)n);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Embedding_sizes_match_their_definition(Distribution distribution)
    {
        foreach (int n in (int[])[256, 300, 400, 509, 768, 1536])
        {
            AssertMatchesDefinition(new(distribution, 24, n), ulong.MaxValue);
        }
    }

    [Theory]
    [MemberData(nameof(Subsampled))]
    public void A_row_subset_is_kept_in_the_order_given(Distribution distribution)
    {
        AssertMatchesDefinition(new(distribution, 5, 80) { RowSubset = [79, 0, 40, 1, 41] }, 3);
        AssertMatchesDefinition(new(distribution, 4, 4) { RowSubset = [3, 2, 1, 0], ColumnSigns = false }, 3);
    }

    [Theory]
    [InlineData(Distribution.Hadamard, 1 << 20)]
    [InlineData(Distribution.Hadamard, 20_000)]
    [InlineData(Distribution.Fourier, 1 << 17)]
    [InlineData(Distribution.Fourier, 65_537)]
    [InlineData(Distribution.Fourier, 44_100)]
    [InlineData(Distribution.Cosine, 100_000)]
    [InlineData(Distribution.Cosine, 50_021)]
    [InlineData(Distribution.Circulant, 1 << 16)]
    [InlineData(Distribution.Circulant, 50_021)]
    public void Long_transforms_match_their_definition_on_sparse_vectors(Distribution distribution, int n)
    {
        var spec = new EnsembleSpec(distribution, 2000, n);
        Check<float>();
        Check<double>();
        if (distribution == Distribution.Fourier)
        {
            Check<Complex32>();
            Check<Complex>();
        }

        void Check<T>()
            where T : unmanaged
        {
            ILinearOperator<T> op = Operators.Random<T>(spec, 5);
            var entry = Definitions.Entries(spec, 5, Element<T>.IsComplex);
            int[] support = [0, 1, n / 3, n - 1];
            T[] x = new T[n], column = new T[op.Rows];
            Array.ForEach(support, j => x[j] = Element<T>.One);
            Complex[] sum = Probe.Matrix(op.Rows, 1, (i, _) => support.Select(j => entry(i, j)).Aggregate(Complex.Add));
            Probe.AssertClose(sum, op.Of(x).Wide(), Probe.Tolerance<T>(), typeof(T));
            op.Unwrap().CopyColumnCore(n - 1, column);
            Complex[] last = Probe.Matrix(op.Rows, 1, (i, _) => entry(i, n - 1));
            Probe.AssertClose(last, column.Wide(), Probe.Tolerance<T>(), typeof(T));
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void The_adjoint_moves_across_an_inner_product(Distribution distribution)
    {
        foreach (int n in (int[])[3, 80, 768, 4099, 20_000, 1 << 15])
        {
            var op = Operators.Random<double>(distribution, (n + 1) / 2, n, seed: 9);
            double[] x = Probe.Noise<double>(n), y = Probe.Noise<double>(op.Rows, seed: 2);
            double forward = Probe.Inner(op.Of(x).Wide(), y.Wide()).Real;
            Assert.Equal(forward, Probe.Inner(x.Wide(), op.AdjointOf(y).Wide()).Real, 1e-14 * n);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Sparse_input_gives_the_dense_product_whether_it_has_few_or_many_entries(Distribution distribution)
    {
        var op = Operators.Random<double>(distribution, 10, 300);
        foreach (int count in (int[])[1, 5, 100])
        {
            int[] indices = new RandomStream(1).NextDistinct(count, op.Columns);
            double[] values = Probe.Noise<double>(count), x = new double[op.Columns], y = new double[op.Rows];
            Array.ForEach([.. indices.Zip(values)], entry => x[entry.First] = entry.Second);
            op.Unwrap().AddSparseCore(indices, values, y);
            Probe.AssertClose(op.Of(x).Wide(), y.Wide(), Probe.Tolerance<double>(), count);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Squared_length_is_kept_on_average(Distribution distribution)
    {
        const int Draws = 400;
        (int, int, bool)[] cases = [(2, 3, true), (2, 3, false), (20, 80, true), (20, 80, false), (96, 768, true)];
        foreach (var (m, n, signs) in cases)
        {
            var spec = new EnsembleSpec(distribution, m, n) { ColumnSigns = signs };
            double[] x = Probe.Noise<double>(n);
            double[] ratios = [.. Enumerable.Range(0, Draws).Select(seed =>
                Probe.SquaredNorm(Operators.Random<double>(spec, (ulong)seed).Of(x).Wide()) / Probe.SquaredNorm(x.Wide()))];

            // Four standard errors, for a variance of about 2/m.
            Assert.Equal(1, ratios.Average(), 4 * Math.Sqrt(2.0 / m / Draws));
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Batches_threads_and_alignment_change_no_bit(Distribution distribution)
    {
        const int Count = 101;
        foreach (var (m, n) in ((int, int)[])[(2, 3), (64, 64), (100, 300), (97, 97), (512, 512)])
        {
            var op = Operators.Random<float>(distribution, m, n);
            float[] xs = Probe.Noise<float>((Count * n) + 1), ys = new float[(Count * m) + 1], back = new float[Count * n];
            op.ApplyBatch([], []);
            op.ApplyBatch(xs.AsSpan(1), ys.AsSpan(1), threads: 3);
            op.Unwrap().ApplyAdjointBatchCore(ys.AsSpan(1), back);
            Assert.Equal(xs[1..].Chunk(n).SelectMany(op.Of), ys[1..]);
            Assert.Equal(ys[1..].Chunk(m).SelectMany(op.AdjointOf), back);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_vector_of_NaN_leaves_nothing_behind_for_the_next(Distribution distribution)
    {
        foreach (int n in (int[])[80, 97, 105])
        {
            var op = Operators.Random<double>(distribution, 10, n);
            double[] x = Probe.Noise<double>(n), y = op.Of(x), back = op.AdjointOf(y);
            Assert.All(op.Of([.. x.Select(_ => double.NaN)]), value => Assert.True(double.IsNaN(value)));
            Assert.Equal(back, op.AdjointOf(y));
            Assert.All(op.AdjointOf([.. y.Select(_ => double.NaN)]), value => Assert.True(double.IsNaN(value)));
            Assert.Equal(y, op.Of(x));
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_warm_product_allocates_nothing(Distribution distribution)
    {
        foreach (int n in (int[])[97, 768])
        {
            var op = Operators.Random<float>(distribution, 32, n);
            float[] x = new float[n], y = new float[32];
            Assert.Equal(0, Enumerable.Range(0, 5).Min(_ =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                op.Apply(x, y);
                op.ApplyAdjoint(y, x);
                op.ApplyBatch(x, y);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }));
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Bad_spans_are_refused_before_anything_is_written(Distribution distribution)
    {
        var op = Operators.Random<float>(distribution, 8, 20);
        float[] buffer = Probe.Noise<float>(40), before = [.. buffer];
        Assert.Equal("x", Assert.Throws<ArgumentException>(() => op.Apply(new float[19], buffer.AsSpan(0, 8))).ParamName);
        Assert.Equal("y", Assert.Throws<ArgumentException>(() => op.Apply(buffer.AsSpan(0, 20), buffer.AsSpan(19, 8))).ParamName);
        Assert.Equal(before, buffer);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_length_past_the_limit_is_refused(Distribution distribution)
    {
        var refusal = Assert.ThrowsAny<ArgumentException>(() => Operators.Random<float>(distribution, 1, int.MaxValue));
        Assert.Contains("2147483647", refusal.Message);
    }

    [Theory]
    [InlineData(Distribution.Hadamard, "66331AA88A541482")]
    [InlineData(Distribution.Rotation, "167F4F07301452EE")]
    public void Products_of_Hadamard_blocks_have_the_same_bits_on_every_processor(Distribution distribution, string hash)
    {
        int[] lengths = [5, 300, 20_000];
        Assert.Equal(hash, Hash(lengths.SelectMany(n => Operators.Random<float>(distribution, n, n).Of(Probe.Noise<float>(n)))));
    }

    private static string Hash<T>(IEnumerable<T> values)
        where T : unmanaged => Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(values.ToArray().AsSpan())), 0, 8);

    private static void AssertMatchesDefinition(EnsembleSpec spec, ulong seed)
    {
        Complex[] matrix = Probe.Matrix(spec.M, spec.N, Definitions.Entries(spec, seed));
        Probe.AssertIs(matrix, Operators.Random<float>(spec, seed), spec.Distribution);
        Probe.AssertIs(matrix, Operators.Random<double>(spec, seed), spec.Distribution);
        if (spec.Distribution == Distribution.Fourier)
        {
            matrix = Probe.Matrix(spec.M, spec.N, Definitions.Entries(spec, seed, complex: true));
            Probe.AssertIs(matrix, Operators.Random<Complex32>(spec, seed), spec.Distribution);
            Probe.AssertIs(matrix, Operators.Random<Complex>(spec, seed), spec.Distribution);
        }
    }
}
