using System.Numerics.Tensors;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra.Single;

namespace Isometry.Benchmarks;

/// <summary>What a .NET user would try first.</summary>
internal static class DotNetSuite
{
    private const int Vectors = 2000;
    private const int M = Gaussian1536.M;
    private const int N = Gaussian1536.N;

    public static void Run(Bench bench)
    {
        string work = $"Gaussian, {Vectors} × {N} → {M}";
        if (!bench.Wants(work))
        {
            return;
        }

        float[] entries = Gaussian1536.Shared.ToArray(), xs = Inputs.Gaussian<float>(Vectors * N);
        float[] ours = new float[Vectors * M], theirs = new float[Vectors * M];
        void Race(string peer, Action project)
        {
            theirs.AsSpan().Clear();
            project();
            Gaussian1536.Shared.ApplyBatch(xs, ours);
            Bench.Agree<float>(ours, theirs, Races.Tolerance<float>(), work);
            bench.Compare(work, () => Gaussian1536.Shared.ApplyBatch(xs, ours), Contender.Of(peer, project));
        }

        Race("TensorPrimitives.Dot loop", () =>
        {
            for (int i = 0; i < theirs.Length; i++)
            {
                theirs[i] = TensorPrimitives.Dot(entries.AsSpan(i % M * N, N), xs.AsSpan(i / M * N, N));
            }
        });

        // Math.NET is column-major, so row-major vectors are the columns of these matrices as they lie.
        Control.UseSingleThread();
        var (matrix, inputs, outputs) =
            (new DenseMatrix(N, M, entries).Transpose(), new DenseMatrix(N, Vectors, xs), new DenseMatrix(M, Vectors, theirs));
        Race("Math.NET Numerics 5, managed", () => matrix.Multiply(inputs, outputs));
    }
}
