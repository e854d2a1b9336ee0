using System.Numerics;
using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

/// <summary>
/// The pursuits that guess a whole support, fit it by least squares and guess again. The job holds the best fit so far, so a
/// cycle of supports ends as a stable one does.
/// </summary>
internal static class SupportSearch<T>
    where T : unmanaged, INumberBase<T>
{
    private const int Budget = 500;

    // CoSaMP often passes through a few worse fits on its way to a better one.
    private const int Patience = 8;

    /// <summary>Hard thresholding pursuit (Foucart 2011), with the step halved while it fails to lower the residual.</summary>
    public static IEnumerable<Correlation<T>> Htp(Job<T> job, int k)
    {
        using var fit = new SupportFit<T>(job);
        T[] residual = new T[job.Y.Length], gradient = new T[job.X.Length], trial = new T[job.X.Length];
        double best = fit.Fit(Supports.Largest<T>(job.X, k), job.X, residual);
        for (int limit = job.Limit(Budget); !job.StopsOnResidual(best) && job.NextIteration(limit);)
        {
            job.ReportError(best / job.Norm);
            yield return new(residual, gradient);
            for (double step = 1; ; step /= 2)
            {
                Vectors.Combine<T>(gradient, step, job.X, trial);
                int[] support = Supports.Largest<T>(trial, k);
                if (step < job.Tolerance || support.All(j => job.X[j] != T.Zero))
                {
                    job.Stop = StopReason.StableSupport;
                    yield break;
                }

                if (Improves(job, trial, fit.Fit(support, trial, residual), ref best))
                {
                    break;
                }
            }
        }
    }

    /// <summary>Compressive sampling matching pursuit (Needell and Tropp 2009), with the pruned estimate fitted again.</summary>
    public static IEnumerable<Correlation<T>> CoSaMP(Job<T> job, int k)
    {
        using SupportFit<T> wideFit = new(job), prunedFit = new(job);
        T[] residual = new T[job.Y.Length], gradient = new T[job.X.Length];
        int[] support = Supports.Largest<T>(job.X, k);
        double best = prunedFit.Fit(support, job.X, residual);
        T[] trial = [.. job.X];
        for (int limit = job.Limit(Budget), misses = 0; !job.StopsOnResidual(best) && job.NextIteration(limit);)
        {
            job.ReportError(best / job.Norm);
            yield return new(residual, gradient);

            // A fit on nearly as many columns as rows is too ill-conditioned to say which of them matter.
            int newcomers = Math.Clamp((2 * job.A.Rows / 3) - support.Length, Math.Max(1, k - support.Length), 2 * k);
            wideFit.Fit([.. support.Union(Supports.Largest<T>(gradient, newcomers))], trial, residual);
            int[] previous = support;
            support = Supports.Largest<T>(trial, k);
            misses = Improves(job, trial, prunedFit.Fit(support, trial, residual), ref best) ? 0 : misses + 1;
            if (misses > Patience || (misses > 0 && !support.Except(previous).Any()))
            {
                job.Stop = StopReason.StableSupport;
                yield break;
            }
        }
    }

    private static bool Improves(Job<T> job, T[] trial, double residual, ref double best)
    {
        if (!(residual < best * (1 - job.Tolerance)))
        {
            return false;
        }

        best = residual;
        trial.CopyTo(job.X, 0);
        if (residual <= job.SmallResidual)
        {
            using var fit = new SupportFit<T>(job);
            fit.RemoveDust();
        }

        return true;
    }
}
