using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

/// <summary>
/// Follows the lasso's solution as the penalty falls, until it reaches the problem's penalty or its residual (Osborne,
/// Presnell and Turlach 2000). An iteration is one change of the support.
/// </summary>
internal sealed class Homotopy(Job<double> job, L1Problem<double> problem)
{
    // Stands for an infinite penalty, and leaves room to multiply.
    private const double Top = 1e200;

    private readonly int limit = job.Limit((50L * Math.Min(job.A.Rows, job.A.Columns)) + 100);
    private double penalty = Top;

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

        penalty = Top;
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
            if (next <= goal)
            {
                penalty = goal > 0 ? goal : penalty;
                yield break;
            }

            penalty = next;
            if (!job.NextIteration(limit))
            {
                job.Stop = StopReason.IterationLimit;
                yield break;
            }

            first = first > 0 || penalty == Top ? first : penalty;
            job.Report(Math.Max(goal > 0 ? Math.Log(penalty / first) / Math.Log(goal / first) : 0, (double)path.Count / job.A.Rows));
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

    /// <summary>
    /// Finds a point of the path from the warm start's support, by active-set steps at a fixed penalty (Lawson and Hanson
    /// 1974). If that fails, the result does not pass its test, and the path is followed from its start.
    /// </summary>
    private IEnumerable<Correlation<double>> Rejoin(PathSegment path)
    {
        double[] sizes = Array.ConvertAll(job.X, Math.Abs);
        foreach (int column in Supports.Largest<double>(job.X, job.A.Rows))
        {
            path.TryAdd(column, problem.NonNegative ? 1 : Math.Sign(job.X[column]));
        }

        for (IEnumerable<Correlation<double>> requests = path.Refresh(); ; requests = path.Update())
        {
            foreach (Correlation<double> request in requests)
            {
                yield return request;
            }

            // The path is only followed downwards, so the penalty must not start below the goal.
            double goal = Goal(path);
            penalty = penalty < Top ? Math.Max(penalty, Math.Min(goal, 2 * penalty))
                : goal > 0 ? Math.Min(goal, Top / 2)
                : Math.Min(path.ResidualNorm / path.SlopeNorm / 2, Top / 2);
            int blocking = StepTowardsSolution(path, sizes);
            var (joining, sign) = blocking < 0 ? path.WorstViolation(penalty) : (-1, 0);
            while (blocking < 0 && joining < 0 && penalty < Math.Min(goal, Top / 2))
            {
                penalty = Math.Min(Math.Min(goal, Top / 2), 2 * penalty);
                blocking = StepTowardsSolution(path, sizes);
                (joining, sign) = blocking < 0 ? path.WorstViolation(penalty) : (-1, 0);
            }

            if ((blocking < 0 && joining < 0) || (job.MaxIterations is null && job.Iterations >= limit / 8) || !job.NextIteration(limit))
            {
                yield break;
            }

            if (blocking >= 0)
            {
                path.RemoveAt(blocking);
            }
            else if (path.TryAdd(joining, sign))
            {
                sizes[joining] = 0;
            }
            else
            {
                yield break;
            }
        }
    }

    /// <summary>Moves the sizes towards the segment's solution, and returns the position of the first to reach zero, or −1.</summary>
    private int StepTowardsSolution(PathSegment path, double[] sizes)
    {
        (double Share, int Position) blocking = (1, -1);
        for (int i = 0; i < path.Count; i++)
        {
            double size = Math.Max(0, sizes[path.Columns[i]]), target = path.SignedCoefficient(i, penalty);
            if (target < 0 && path.IsSigned(path.Columns[i]) && size / (size - target) < blocking.Share)
            {
                blocking = (size / (size - target), i);
            }
        }

        for (int i = 0; i < path.Count; i++)
        {
            sizes[path.Columns[i]] += blocking.Share * (path.SignedCoefficient(i, penalty) - sizes[path.Columns[i]]);
        }

        return blocking.Position;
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
            : problem.Sigma - problem.Margin(path.FitNorm);
        double room = (target - path.ResidualNorm) * (target + path.ResidualNorm);
        return room >= 0 ? path.SlopeNorm > 0 ? Math.Min(Math.Sqrt(room) / path.SlopeNorm, Top) : Top : 0;
    }

    private IEnumerable<Correlation<double>> Conclude(PathSegment path)
    {
        bool ended = job.Stop != StopReason.IterationLimit, reached = Goal(path) > 0;
        double[] dual = new double[job.Y.Length], correlations = new double[job.X.Length];
        path.Solution(ended && (problem.IsExact || !reached) ? 0 : penalty, job.X);
        double residual = job.A.Residual(job.Y, job.X, dual);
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
        problem.Certifies(residual, dual, correlations);
        if (ended && problem.IsExact)
        {
            using var fit = new SupportFit<double>(job);
            fit.RemoveDust(1, problem.AlsoCertifies);
        }
    }
}
