using System.Numerics;
using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

/// <summary>Normalised iterative hard thresholding (Blumensath and Davies 2010).</summary>
internal static class HardThresholding<T>
    where T : unmanaged, INumberBase<T>
{
    private const int Budget = 5000;

    public static IEnumerable<Correlation<T>> Solve(Job<T> job, int k)
    {
        T[] x = job.X, gradient = new T[x.Length], trial = new T[x.Length], change = new T[x.Length];
        T[] residual = new T[job.Y.Length], image = new T[job.Y.Length];
        int[] support = Supports.Largest<T>(x, k);
        Supports.Restrict(x, support);
        for (int limit = job.Limit(Budget); !job.StopsOnResidual(job.A.Residual(job.Y, x, residual));)
        {
            if (!job.NextIteration(limit))
            {
                yield break;
            }

            yield return new(residual, gradient);

            // The step is the exact line search on the present support, filled up to k columns.
            gradient.CopyTo(change, 0);
            Supports.Restrict(change, support.Length < k ? [.. support, .. Supports.Largest<T>(gradient, k)] : support);
            for (double step = InverseCurvature(); ; step /= 2)
            {
                Vectors.Combine<T>(gradient, step, x, trial);
                support = Supports.Largest<T>(trial, k);
                Supports.Restrict(trial, support);
                Vectors.Subtract<T>(trial, x, change);
                if (step < job.Tolerance || support.All(j => x[j] != T.Zero) || !(step > 0.99 * InverseCurvature()))
                {
                    break;
                }
            }

            // Steps fall below the tolerance a little before a vanishing residual does, so they are held to the residual.
            trial.CopyTo(x, 0);
            double moved = Vectors.Norm<T>(change), length = Vectors.Norm<T>(residual);
            job.ReportError(moved / job.Norm);
            if (moved <= (job.Tolerance * length) + (job.A.Roundoff * Vectors.Norm<T>(x)))
            {
                job.Stop = StopReason.Stationary;
                yield break;
            }
        }

        using var fit = new SupportFit<T>(job);
        fit.Polish();

        double InverseCurvature()
        {
            job.A.ApplyCore(change, image);
            return Vectors.SquaredNorm<T>(image) is > 0 and double square ? Vectors.SquaredNorm<T>(change) / square : 1;
        }
    }
}
