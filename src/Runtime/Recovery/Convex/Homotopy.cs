using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

/// <summary>
/// Follows the lasso's solution as the penalty falls, until it reaches the problem's penalty or its residual (Osborne,
/// Presnell and Turlach 2000). An iteration is one change of the support.
/// </summary>
internal sealed partial class Homotopy(Job<double> job, L1Problem<double> problem)
{
    // Stands for an infinite penalty, and leaves room to multiply.
    private const double Top = 1e200;

    private readonly int limit = job.Limit((50L * Math.Min(job.A.Rows, job.A.Columns)) + 100);
    private double penalty = Top;

    // How much further inside σ to aim, once rounding has been seen to carry the residual out.
    private double overshoot;

    public IEnumerable<Correlation<double>> Solve()
    {
        if (Supports.Count<double>(job.X) > 0)
        {
            using var resumed = new PathSegment(job, problem);
            foreach (Correlation<double> request in Rejoin(resumed).Concat(Follow(resumed)).Concat(Conclude(resumed)))
            {
                yield return request;
            }

            if (job.Stop != StopReason.Stalled)
            {
                yield break;
            }
        }

        (penalty, overshoot) = (Top, 0);
        using var path = new PathSegment(job, problem);
        foreach (Correlation<double> request in path.Refresh().Concat(Follow(path)).Concat(Conclude(path)))
        {
            yield return request;
        }
    }

    private IEnumerable<Correlation<double>> Follow(PathSegment path)
    {
        job.Stop = StopReason.Stalled;
        double first = 0;
        while (penalty > 0)
        {
            var (next, column, sign) = path.NextBreak(penalty);
            double goal = Goal(path);
            if (next <= goal && next < penalty)
            {
                penalty = goal > 0 ? Math.Min(goal, penalty) : penalty;
                yield break;
            }

            penalty = next;
            if (!job.NextIteration(limit))
            {
                job.Stop = StopReason.IterationLimit;
                yield break;
            }

            first = first > 0 || penalty == Top ? first : penalty;
            double descended = goal > 0 ? Math.Log(penalty / first) / Math.Log(goal / first) : 0;
            job.Report(Math.Max(descended, (double)path.Count / job.A.Rows));
            if (sign == 0)
            {
                path.RemoveAt(path.Columns.IndexOf(column));
            }
            else if (!path.TryAdd(column, sign))
            {
                continue;
            }

            foreach (Correlation<double> request in path.Update())
            {
                yield return request;
            }
        }
    }

    /// <summary>The penalty at which this segment, if it went on, would solve the problem; or 0.</summary>
    private double Goal(PathSegment path)
    {
        if (problem.IsLasso)
        {
            return problem.Penalty;
        }

        // Basis pursuit stops just short of zero, where the breaks that remain are only rounding.
        double target = problem.IsExact
            ? job.Norm * Math.Max(job.Tolerance / 1e4, Math.Min(32 * job.A.Roundoff, job.Tolerance / 4))
            : problem.Sigma - problem.Margin(path.FitNorm) - overshoot;
        double room = (target - path.ResidualNorm) * (target + path.ResidualNorm);
        return room >= 0 ? path.SlopeNorm > 0 ? Math.Min(Math.Sqrt(room) / path.SlopeNorm, Top) : Top : 0;
    }

    private IEnumerable<Correlation<double>> Conclude(PathSegment path)
    {
        bool ended = job.Stop != StopReason.IterationLimit, reached = Goal(path) > 0;
        double[] dual = new double[job.Y.Length], correlations = new double[job.X.Length];
        path.Solution(ended && (problem.IsExact || !reached) ? 0 : penalty, job.X);
        double residual = job.A.Residual(job.Y, job.X, dual);
        double safe = problem.Sigma - (problem.Margin(path.FitNorm) / 2);
        for (int attempt = 0; attempt < 3 && ended && reached && problem.Sigma > 0 && residual > safe; attempt++)
        {
            overshoot = 2 * (overshoot + residual - safe);
            path.Solution(Math.Min(penalty, Goal(path)), job.X);
            residual = job.A.Residual(job.Y, job.X, dual);
        }

        if (ended && !reached && path.ResidualNorm > job.ResidualLimit)
        {
            path.Dual(0, dual);
            yield return new(dual, correlations);
            if (problem.RefutesFeasibility(dual, correlations))
            {
                yield break;
            }
        }

        path.Dual(penalty, dual);
        Vectors.Normalize<double>(dual);
        yield return new(dual, correlations);
        if (!problem.Certifies(residual, dual, correlations) && job.A.IsSingle && job.A.HasCheapColumns)
        {
            // On a nearly square support, the rounding of a single-precision product can be the whole gap.
            job.A.CorrelateByColumns(dual, correlations);
            problem.Certifies(residual, dual, correlations);
        }

        if (ended && problem.IsExact)
        {
            using var fit = new SupportFit<double>(job);
            fit.RemoveDust(problem.AlsoCertifies);
        }
    }
}
