using System.Numerics;
using CsCheck;

namespace Isometry.Tests;

public class KernelTests
{
    private static readonly int[] Awkward = [1, 3, 17, 255, 257, 1000];

    public static TheoryData<Distribution> Matrices =>
    [
        Distribution.Gaussian, Distribution.Rademacher, Distribution.Achlioptas, Distribution.Uniform, Distribution.Cauchy,
        Distribution.Stable, Distribution.VerySparse, Distribution.SparseJl, Distribution.Orthogonal,
    ];

    internal static EnsembleSpec SpecOf(Distribution distribution, int m, int n) =>
        new(distribution, distribution == Distribution.Orthogonal ? Math.Min(m, n) : m, n)
        {
            Alpha = distribution == Distribution.Stable ? 1.5 : null,
        };

    [Theory]
    [InlineData(Distribution.Gaussian)]
    [InlineData(Distribution.Rademacher)]
    [InlineData(Distribution.Achlioptas)]
    public void Awkward_shapes_match_a_scalar_loop(Distribution distribution)
    {
        foreach (var (m, n) in Awkward.SelectMany(m => Awkward.Select(n => (m, n))).Where(shape => shape.m * shape.n < 1_000_000))
        {
            CheckDraw<float>(new(distribution, m, n), 7);
            CheckDraw<double>(new(distribution, m, n), 7);
        }
    }

    [Theory]
    [MemberData(nameof(Matrices))]
    public void Any_shape_and_batch_matches_a_scalar_loop(Distribution distribution) =>
        Gen.Select(Gen.Int[1, 150], Gen.Int[1, 150], Gen.Int[1, 20], Gen.Bool).ForSeededCases(30, sample =>
        {
            var (m, n, batch, redrawn) = sample;
            EnsembleSpec spec = SpecOf(distribution, m, n) with { Storage = redrawn ? Storage.Redrawn : Storage.Stored };
            CheckDraw<float>(spec, batch);
            CheckDraw<double>(spec, batch);
        });

    [Theory]
    [InlineData(70, 2500, 13)]
    [InlineData(700, 600, 8)]
    [InlineData(20, 30, 400)]
    public void Work_larger_than_a_cache_block_matches(int m, int n, int batch)
    {
        CheckDraw<double>(new(Distribution.Gaussian, m, n), batch);
        CheckDraw<float>(new(Distribution.Gaussian, m, n) { Storage = Storage.Redrawn }, batch);
        CheckDraw<float>(new(Distribution.SparseJl, m, n), batch);
    }

    [Theory]
    [InlineData(Distribution.Rademacher)]
    [InlineData(Distribution.Achlioptas)]
    public void Rows_longer_than_a_block_of_tables_match(Distribution distribution)
    {
        CheckDraw<float>(new(distribution, 65, 16_387), 4);
        CheckDraw<double>(new(distribution, 17, 16_387), 4);
    }

    [Fact]
    public void A_users_matrix_keeps_its_entries_in_every_type() =>
        Gen.Select(Gen.Int[1, 90], Gen.Int[1, 90]).ForSeededCases(40, shape =>
        {
            var (m, n) = shape;
            CheckDense<float>(m, n);
            CheckDense<double>(m, n);
            CheckDense<Complex32>(m, n);
            CheckDense<Complex>(m, n);
        });

    [Theory]
    [MemberData(nameof(Matrices))]
    public void A_real_ensemble_acts_on_complex_vectors(Distribution distribution)
    {
        EnsembleSpec spec = SpecOf(distribution, 37, 90);
        Complex[] entries = Array.ConvertAll(Operators.Random<double>(spec, 3).ToArray(), entry => (Complex)entry);
        Assert.Equal(entries, Operators.Random<Complex>(spec, 3).ToArray());
        ExplicitMatrix.Check(Operators.Random<Complex>(spec, 3), entries);
        CheckDraw<Complex32>(spec, 3);
    }

    [Theory]
    [MemberData(nameof(Matrices))]
    public void Threads_and_batch_size_do_not_change_a_bit(Distribution distribution)
    {
        var op = Operators.Random<float>(SpecOf(distribution, 100, 700));
        float[] xs = ExplicitMatrix.RandomVectors<float>(209 * 700), expected = new float[209 * 100], actual = new float[209 * 100];
        op.ApplyBatch(xs, expected);
        foreach (int threads in new[] { 2, 3, 64, 1000 })
        {
            op.ApplyBatch(xs, actual, threads);
            Assert.True(expected.SequenceEqual(actual), $"{threads} threads");
        }
    }

    [Theory]
    [MemberData(nameof(Matrices))]
    public void Warm_products_allocate_nothing(Distribution distribution)
    {
        foreach (Storage storage in new[] { Storage.Stored, Storage.Redrawn })
        {
            var op = Operators.Random<float>(SpecOf(distribution, 100, 300) with { Storage = storage });
            float[] xs = ExplicitMatrix.RandomVectors<float>(20 * 300), ys = new float[20 * 100];
            long Allocated()
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                op.ApplyBatch(xs, ys);
                op.Apply(xs.AsSpan(0, 300), ys.AsSpan(0, 100));
                op.ApplyAdjoint(ys.AsSpan(0, 100), xs.AsSpan(0, 300));
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }

            // A collection that another test causes may empty the pools between two calls.
            Assert.Equal(0, Enumerable.Range(0, 4).Min(_ => Allocated()));
        }
    }

    private static void CheckDraw<T>(EnsembleSpec spec, int batch)
        where T : unmanaged
    {
        // A redrawn matrix's entries come straight from the sampler, and never pass through a packed layout.
        T[] entries = Operators.Random<T>(spec with { Storage = Storage.Redrawn }, 5).ToArray();
        var op = Operators.Random<T>(spec, 5);
        Assert.True(entries.SequenceEqual(op.ToArray()), spec.ToString());
        ExplicitMatrix.Check(op, entries, batch);
    }

    private static void CheckDense<T>(int m, int n)
        where T : unmanaged
    {
        T[] entries = ExplicitMatrix.RandomVectors<T>(m * n, seed: 9);
        var op = Operators.Dense<T>(entries, m, n);
        Assert.True(entries.SequenceEqual(op.ToArray()));
        ExplicitMatrix.Check(op, entries);
    }
}
