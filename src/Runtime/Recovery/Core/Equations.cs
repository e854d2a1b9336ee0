using System.Numerics;
using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

/// <summary>The first step of the solvers that stay on Ax = y: finding out whether anything does.</summary>
internal static class Equations
{
    private const int Passes = 6;

    /// <summary>
    /// Writes the shortest v with A · diag(scales) · v = y. If there is none, stops the job at the least-squares solution.
    /// </summary>
    public static bool TrySolve<T>(Job<T> job, double[] scales, T[] v)
        where T : unmanaged, INumberBase<T>
    {
        var scaled = new ScaledColumns<T>(job.A, scales);
        T[] residual = [.. job.Y], image = new T[residual.Length], correction = new T[v.Length];
        Array.Clear(v);
        job.Stop = StopReason.Stalled;
        for (int pass = 0; pass < Passes && job.Stop == StopReason.Stalled; pass++)
        {
            Lsqr.Solve(scaled, residual, correction, job.SmallResidual / 100, job.A.Dependence / 10);
            Vectors.AddRealScaled<T>(correction, 1, v);

            // Updating the residual, and not recomputing it, keeps its direction accurate when it is short.
            scaled.ApplyCore(correction, image);
            Vectors.Subtract<T>(residual, image, residual);
            double length = Vectors.Norm<T>(residual);
            if (length <= job.SmallResidual)
            {
                job.Stop = StopReason.IterationLimit;
                return true;
            }

            job.A.ApplyAdjointCore(residual, correction);
            job.Stop = correction.All(pull => Scalars.Abs(pull) <= 4 * job.A.Dependence * length) ? StopReason.Infeasible : job.Stop;
        }

        ScaledColumns<T>.Multiply(v, scales, job.X);
        return false;
    }
}
