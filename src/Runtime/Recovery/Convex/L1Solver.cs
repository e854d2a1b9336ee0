using System.Numerics;
using Isometry.Numerics;
using static System.FormattableString;

namespace Isometry.Recovery;

/// <summary>Checks an ℓ1 problem's settings, and runs the methods that suit it.</summary>
internal sealed record L1Solver(double? Penalty, double Sigma, L1Method Method, double[]? Weights, bool NonNegative, bool Refit)
{
    // The path takes a product for each non-zero, and the first-order method a few dozen in all, when it goes well.
    private const long SmallEntries = 1 << 16;
    private const long MediumEntries = 1 << 20;
    private const long MostPathEntries = 1 << 24;
    private const int Budget = 20_000;
    private const int SmallBudget = 200_000;
    private const int TrialBudget = 600;
    private const int MostNewtonRows = 256;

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

        foreach (IEnumerable<Correlation<T>> attempt in Attempts(job, problem))
        {
            foreach (Correlation<T> request in attempt)
            {
                yield return request;
            }

            if (job.Stop is StopReason.Optimal or StopReason.Infeasible || job.Iterations >= job.Limit(1))
            {
                break;
            }
        }

        if (Refit)
        {
            using var fit = new SupportFit<T>(job);
            fit.Refit(NonNegative);
        }
    }

    /// <summary>
    /// The methods to try in turn. An easy problem ends within a trial of the first-order method. A hard one is
    /// ill-conditioned, which the path and Newton's method do not mind.
    /// </summary>
    private IEnumerable<IEnumerable<Correlation<T>>> Attempts<T>(Job<T> job, L1Problem<T> problem)
        where T : unmanaged, INumberBase<T>
    {
        long entries = job.A.Entries;
        bool automatic = Method == L1Method.Automatic;
        if (job is Job<double> realJob && problem is L1Problem<double> realProblem
            && (Method == L1Method.Homotopy || (automatic && entries <= MostPathEntries)))
        {
            if (automatic && entries > (problem.IsLasso ? SmallEntries : MediumEntries))
            {
                yield return Trial(TrialBudget);
                Array.Clear(job.X);
            }

            yield return (IEnumerable<Correlation<T>>)new Homotopy(realJob, realProblem).Solve();
            yield break;
        }

        if (job is Job<Complex> complexJob && problem is L1Problem<Complex> complexProblem
            && automatic && job.A.Rows <= MostNewtonRows && entries <= MediumEntries)
        {
            // The trial costs about as much as Newton's few dozen factorisations of order 2m.
            yield return Trial(150 + (job.A.Rows * job.A.Rows / 5));
            yield return (IEnumerable<Correlation<T>>)new DualNewton(complexJob, complexProblem).Solve();
            Array.Clear(job.X);
        }

        yield return new FirstOrder<T>(job, problem, job.Limit(entries <= SmallEntries ? SmallBudget : Budget)).Solve();

        IEnumerable<Correlation<T>> Trial(int budget) =>
            new FirstOrder<T>(job, problem, Math.Min(job.Limit(budget), budget)).Solve();
    }
}
