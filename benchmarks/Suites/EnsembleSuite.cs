using System.Diagnostics;
using System.Numerics.Tensors;

namespace Isometry.Benchmarks;

/// <summary>Sparse matrices, drawing, and a matrix too big to store.</summary>
internal static class EnsembleSuite
{
    public static void Run(Bench bench)
    {
        Sparse(bench, Distribution.VerySparse, Shape.All[1]);
        Sparse(bench, Distribution.SparseJl, Shape.All[1]);
        Drawing(bench);
        Redrawn(bench);
    }

    private static void Sparse(Bench bench, Distribution distribution, Shape shape)
    {
        string work = $"{distribution}, {shape}";
        if (!bench.Wants(work))
        {
            return;
        }

        var op = Operators.Random<float>(distribution, shape.M, shape.N);
        float[] xs = Inputs.Gaussian<float>(shape.Vectors * shape.N), ys = new float[shape.Vectors * shape.M];
        using var python = new PythonPeer(bench);
        Contender peer = python.With<float>("matrix", op.ToArray(), shape.M, shape.N)
            .With<float>("points", xs, shape.Vectors, shape.N)
            .Start("scikit-learn SparseRandomProjection", "ensembles", "sparse_projection");
        op.ApplyBatch(xs, ys);
        Bench.Agree<double>(Array.ConvertAll(ys, y => (double)y), python.Result(), Races.Tolerance<float>(), work);
        bench.Compare(work, () => op.ApplyBatch(xs, ys), peer);
    }

    private static void Drawing(Bench bench)
    {
        const int Count = 1 << 20;
        const string Work = "Drawing 2²⁰ Gaussian floats";
        if (!bench.Wants(Work))
        {
            return;
        }

        var (random, values) = (new RandomStream(1), new float[Count]);
        using var python = new PythonPeer(bench);
        Contender peer = python.With("count", Count).Start("NumPy standard_normal", "ensembles", "standard_normal");

        // The two streams differ, so they are compared as distributions: sorted, they are nearly the same numbers.
        random.FillGaussian<float>(values);
        Bench.Agree<double>([.. values.Order()], [.. python.Result().Order()], 0.01, Work);
        bench.Compare(Work, () => random.FillGaussian<float>(values), peer);
    }

    private static void Redrawn(Bench bench)
    {
        const int M = 2048, N = 10_000_000;
        const string Work = "Redrawn Gaussian 2048 × 10⁷, one vector";
        if (!bench.Wants(Work))
        {
            return;
        }

        float[] x = Inputs.Gaussian<float>(N), y = new float[M];
        var (before, clock) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.StartNew());
        Operators.Random<float>(Distribution.Gaussian, M, N).Apply(x, y);
        double seconds = clock.Elapsed.TotalSeconds, megabytes = (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
        bench.Record(Work, seconds, "s",
            note: $"{megabytes:F1} MB allocated; ‖Ax‖/‖x‖ = {TensorPrimitives.Norm(y) / TensorPrimitives.Norm(x):F3}");
    }
}
