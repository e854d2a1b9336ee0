using Isometry.LinearAlgebra;
using Isometry.Theory;

namespace Isometry.Recovery;

/// <summary>Approximate message passing with soft thresholds (Donoho, Maleki and Montanari 2009).</summary>
internal static class MessagePassing
{
    private const int Budget = 5000;
    private const double Runaway = 1e6;

    public static IEnumerable<Correlation<double>> Solve(Job<double> job)
    {
        int m = job.A.Rows;
        double[] x = job.X, best = [.. x], correlations = new double[x.Length];
        double[] residual = new double[m], message = new double[m];
        double multiple = MinimaxThreshold(Math.Min((double)m / x.Length, 0.9));
        double onsager = 0, trust = 1, quietest = double.PositiveInfinity, shortest = double.PositiveInfinity;
        for (int limit = job.Limit(Budget); ;)
        {
            double length = job.A.Residual(job.Y, x, residual);
            if (job.StopsOnResidual(length))
            {
                using var fit = new SupportFit<double>(job);
                fit.Polish();
                yield break;
            }

            if (length < shortest)
            {
                shortest = length;
                x.CopyTo(best, 0);
            }

            if (!(length < Runaway * Math.Max(job.Norm, shortest)) || !job.NextIteration(limit))
            {
                job.Stop = job.Iterations < limit ? StopReason.Diverged : StopReason.IterationLimit;
                best.CopyTo(x, 0);
                yield break;
            }

            Vectors.Combine<double>(message, onsager, residual, message);
            yield return new(message, correlations);
            double noise = Vectors.Norm<double>(message) / Math.Sqrt(m);
            double moved = Threshold(x, correlations, multiple * noise);
            job.ReportError(moved / job.Norm);
            if (moved <= (job.Tolerance * length) + (job.A.Roundoff * Vectors.Norm<double>(x)) && job.Iterations > 1)
            {
                job.Stop = StopReason.Stationary;
                yield break;
            }

            // The Onsager term counts the non-zeros, and so jumps. Once the noise has stopped falling that would keep a
            // finite problem in a cycle, so the term is then let settle.
            trust = noise < 0.99 * quietest ? 1 : 0.9 * trust;
            quietest = trust == 1 ? noise : quietest;
            onsager += trust * (Math.Min((double)Supports.Count<double>(x) / m, 0.99) - onsager);
        }
    }

    /// <summary>
    /// The threshold, in units of the noise, that recovers the most non-zeros at this ratio of rows to columns.
    /// </summary>
    private static double MinimaxThreshold(double ratio) =>
        Enumerable.Range(1, 100).Select(step => step * 0.05).MaxBy(t =>
        {
            double risk = ((1 + (t * t)) * Normal.Tail(t)) - (t * Normal.Density(t));
            return (1 - (2 * risk / ratio)) / (1 + (t * t) - (2 * risk));
        });

    /// <summary>Soft-thresholds x + correlations into x, and returns how far x moved.</summary>
    private static double Threshold(double[] x, double[] correlations, double threshold)
    {
        double moved = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double next = Shrinkage.Soft(x[j] + correlations[j], threshold, nonNegative: false);
            moved += (next - x[j]) * (next - x[j]);
            x[j] = next;
        }

        return Math.Sqrt(moved);
    }
}
