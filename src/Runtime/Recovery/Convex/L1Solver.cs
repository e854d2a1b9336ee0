using System.Numerics;
using Isometry.LinearAlgebra;
using Isometry.Numerics;
using static System.FormattableString;

namespace Isometry.Recovery;

/// <summary>Checks an ℓ1 problem's settings, chooses its method, and refits the result.</summary>
internal sealed record L1Solver(double? Penalty, double Sigma, L1Method Method, double[]? Weights, bool NonNegative, bool Refit)
{
    // The path takes a product for each non-zero, and the first-order method a few dozen in all, when it goes well.
    private const long SmallEntries = 1 << 16;
    private const long MediumEntries = 1 << 20;
    private const long MostPathEntries = 1 << 24;
    private const int Budget = 20_000;
    private const int SmallBudget = 200_000;
    private const int TrialBudget = 600;

    public static Algorithm For<T>(ILinearOperator<T> op, double? penalty, double sigma, L1Options<T>? options)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(op);
        Driver.RequireNumber(penalty is null or (>= 0 and <= double.MaxValue), penalty, nameof(penalty), "finite and ≥ 0");
        Driver.RequireNumber(sigma is >= 0 and <= double.MaxValue, sigma, nameof(sigma), "finite and ≥ 0");
        options ??= new L1Options<T>();
        Driver.RequireNumber(Enum.IsDefined(options.Method), (int)options.Method, "Method", "an L1Method", nameof(options));
        if (options.Weights is { } weights)
        {
            Require.Length(weights.Length, op.Columns, nameof(options.Weights));
            if (Array.FindIndex(weights, weight => weight is not (>= 0 and <= double.MaxValue)) is >= 0 and int index)
            {
                throw new ArgumentException(
                    Invariant($"Weights must be finite and ≥ 0, but has {weights[index]} at index {index}."), nameof(options));
            }
        }

        if (Element<T>.IsComplex && (options.NonNegative || options.Method == L1Method.Homotopy))
        {
            string setting = options.NonNegative ? "NonNegative" : "Homotopy, whose path must be piecewise linear,";
            throw new ArgumentException($"{setting} is for real data, not complex.", nameof(options));
        }

        var solver = new L1Solver(penalty, sigma, options.Method, options.Weights, options.NonNegative, options.Refit);
        return new Algorithm(solver.Solve, solver.Solve);
    }

    private IEnumerable<Correlation<T>> Solve<T>(Job<T> job)
        where T : unmanaged, INumberBase<T>
    {
        var problem = new L1Problem<T>(job, Penalty, Sigma, Weights, NonNegative);
        for (int j = 0; NonNegative && j < job.X.Length; j++)
        {
            job.X[j] = Shrinkage.Soft(job.X[j], 0, nonNegative: true);
        }

        if (!problem.IsLasso && job.Norm <= problem.Sigma)
        {
            Array.Clear(job.X);
            (job.Stop, job.Gap) = (StopReason.Optimal, 0);
            yield break;
        }

        foreach (Correlation<T> request in Minimize(job, problem))
        {
            yield return request;
        }

        if (Refit)
        {
            RefitSupport(job);
        }
    }

    private IEnumerable<Correlation<T>> Minimize<T>(Job<T> job, L1Problem<T> problem)
        where T : unmanaged, INumberBase<T>
    {
        long entries = job.A.Entries;
        if (job is not Job<double> realJob || problem is not L1Problem<double> realProblem
            || Method == L1Method.FirstOrder || (Method == L1Method.Automatic && entries > MostPathEntries))
        {
            return new FirstOrder<T>(job, problem, job.Limit(entries <= SmallEntries ? SmallBudget : Budget)).Solve();
        }

        bool pathFirst = Method == L1Method.Homotopy || entries <= (problem.IsLasso ? SmallEntries : MediumEntries);
        var requests = pathFirst ? new Homotopy(realJob, realProblem).Solve() : TryFirstOrder(realJob, realProblem);
        return (IEnumerable<Correlation<T>>)requests;
    }

    /// <summary>An easy problem ends within the trial. A hard one is ill-conditioned, which the path does not mind.</summary>
    private static IEnumerable<Correlation<double>> TryFirstOrder(Job<double> job, L1Problem<double> problem)
    {
        foreach (var request in new FirstOrder<double>(job, problem, Math.Min(job.Limit(TrialBudget), TrialBudget)).Solve())
        {
            yield return request;
        }

        if (job.Stop is StopReason.IterationLimit or StopReason.Stalled && job.Iterations < job.Limit(1))
        {
            Array.Clear(job.X);
            foreach (var request in new Homotopy(job, problem).Solve())
            {
                yield return request;
            }
        }
    }

    /// <summary>Under x ≥ 0, goes towards the fit only until an element reaches zero, and then fits the rest.</summary>
    private void RefitSupport<T>(Job<T> job)
        where T : unmanaged, INumberBase<T>
    {
        using var fit = new SupportFit<T>(job);
        var residual = new T[job.Y.Length];
        while (true)
        {
            T[] x = job.X, fitted = [.. x];
            int[] support = Supports.Of<T>(x);
            fit.Fit(support, fitted, residual);
            var (share, blocking) = support.Where(j => NonNegative && Scalars.Real(fitted[j]) < 0)
                .Select(j => (Scalars.Real(x[j]) / Scalars.Real(x[j] - fitted[j]), j)).DefaultIfEmpty((1, -1)).Min();
            if (blocking < 0)
            {
                fitted.CopyTo(x, 0);
                return;
            }

            foreach (int j in support)
            {
                T moved = x[j] + Scalars.Times(fitted[j] - x[j], share);
                x[j] = j == blocking || Scalars.Real(moved) < 0 ? T.Zero : moved;
            }
        }
    }
}
