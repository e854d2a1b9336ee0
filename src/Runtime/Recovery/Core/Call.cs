using System.Numerics;
using System.Numerics.Tensors;
using Isometry.LinearAlgebra;
using Isometry.Numerics;

namespace Isometry.Recovery;

/// <summary>One call: takes signals from the caller's type and units to the solvers', and brings the results back.</summary>
internal sealed class Call<T, TWide>
    where T : unmanaged
    where TWide : unmanaged, INumberBase<TWide>
{
    // Enough signals to fill the batch kernels' tiles, unless their vectors would crowd the memory.
    private const int LargestGroup = 24;
    private const int GroupElements = 1 << 19;

    private readonly Design<TWide> a;
    private readonly RecoveryOptions<T> options;
    private readonly CancellationToken cancellationToken;

    public Call(ILinearOperator<T> op, int signals, RecoveryOptions<T> options, CancellationToken cancellationToken)
    {
        LinearOperator<TWide> wide = WidenedOperator<T, TWide>.Of(op);
        a = new Design<TWide>(wide, ColumnNorms.Of(op, wide, cancellationToken), cancellationToken)
        {
            Roundoff = Element<T>.Roundoff,
            Signals = signals,
        };
        (this.options, this.cancellationToken) = (options, cancellationToken);
    }

    public RecoveryResult<T>[] Run(
        ReadOnlySpan<T> ys, Func<Job<TWide>, IEnumerable<Correlation<TWide>>> solver, int threads, IProgress<double>? progress)
    {
        if (a.Signals == 1)
        {
            Job<TWide> job = Begin(ys, 0, progress);
            Lockstep.RunOne(a, solver(job));
            RecoveryResult<T> result = Finish(job);
            progress?.Report(1);
            return [result];
        }

        return RunGroups(ys.ToArray(), solver, threads, progress);
    }

    private RecoveryResult<T>[] RunGroups(
        T[] ys, Func<Job<TWide>, IEnumerable<Correlation<TWide>>> solver, int threads, IProgress<double>? progress)
    {
        var results = new RecoveryResult<T>[a.Signals];
        int size = Math.Clamp(Math.Min(GroupElements / Math.Max(a.Rows, a.Columns), a.Signals / threads), 1, LargestGroup);
        Workers.For((a.Signals + size - 1) / size, threads, RunGroup, progress, cancellationToken);
        return results;

        void RunGroup(int group) => Lockstep.RunTogether(
            a, Enumerable.Range(group * size, Math.Min(size, a.Signals - (group * size))).Select(Solve));

        IEnumerable<Correlation<TWide>> Solve(int signal)
        {
            Job<TWide> job = Begin(ys, signal, null);
            foreach (Correlation<TWide> request in solver(job))
            {
                yield return request;
            }

            results[signal] = Finish(job);
        }
    }

    private Job<TWide> Begin(ReadOnlySpan<T> ys, int signal, IProgress<double>? progress)
    {
        TWide[] y = new TWide[a.Rows], x = new TWide[a.Columns];
        Element<T>.Widen(ys.Slice(signal * a.Rows, a.Rows), Vectors.WritableParts<TWide>(y));
        double largest = TensorPrimitives.MaxMagnitude(Vectors.Parts<TWide>(y));
        double unit = largest == 0 ? 1 : Math.ScaleB(1, Math.Clamp(Math.ILogB(largest), -1000, 1000));
        Vectors.Scale<TWide>(y, 1 / unit);
        if (options.WarmStart is { } warmStart && largest != 0)
        {
            Import(warmStart.AsSpan(signal * a.Columns, a.Columns), unit, x);

            // A start so far out that rounding would swamp the measurements is no start.
            if (!(Vectors.Norm<TWide>(x) * Math.Sqrt(a.Roundoff) < Vectors.Norm<TWide>(y)))
            {
                Array.Clear(x);
            }
        }

        return new Job<TWide>(a, y, x)
        {
            Unit = unit,
            Tolerance = options.Tolerance ?? (a.IsSingle ? 1e-5 : 1e-8),
            MaxIterations = options.MaxIterations,
            Progress = progress,
        };
    }

    private void Import(ReadOnlySpan<T> values, double unit, Span<TWide> x)
    {
        Element<T>.Widen(values, Vectors.WritableParts(x));
        ScaledColumns<TWide>.Multiply(x, a.Norms.Lengths, x);
        Vectors.Scale(x, 1 / unit);
    }

    /// <summary>The residual comes from the solution as the caller gets it, so rounding or overflow cannot hide.</summary>
    private RecoveryResult<T> Finish(Job<TWide> job)
    {
        T[] solution = new T[a.Columns], residual = new T[a.Rows];
        ScaledColumns<TWide>.Multiply(job.X, a.Norms.Reciprocals, job.X);
        Vectors.Scale<TWide>(job.X, job.Unit);
        Element<T>.Narrow(Vectors.Parts<TWide>(job.X), solution);
        Import(solution, job.Unit, job.X);

        using var wideResidual = new Scratch<TWide>(a.Rows);
        double length = a.Residual(job.Y, job.X, wideResidual.Span);
        Vectors.Scale(wideResidual.Span, job.Unit);
        Element<T>.Narrow(Vectors.Parts<TWide>(wideResidual.Span), residual);
        bool holds = length <= job.ResidualLimit && double.IsFinite(length);
        return new RecoveryResult<T>(solution, Supports.Of<TWide>(job.X), residual)
        {
            ResidualNorm = length * job.Unit,
            Iterations = job.Iterations,
            StopReason = job.Stop <= StopReason.Stationary && !holds ? StopReason.Stalled : job.Stop,
            DualityGap = job.Stop == StopReason.Infeasible ? null : job.Gap,
        };
    }
}
