using Isometry.Numerics;

namespace Isometry.Tests;

/// <summary>The solvers by name, each set to find a signal with k non-zeros from exact measurements.</summary>
internal static class EverySolver
{
    public static readonly string[] Equality = ["Homotopy", "FirstOrder", "Gauge", "Lp"];
    public static readonly string[] Greedy = ["Omp", "CoSaMP", "Htp", "Iht"];
    public static readonly string[] All = [.. Equality, .. Greedy, "Amp", "Myriad"];
    public static readonly string[] RealOnly = ["Homotopy", "Amp", "Myriad"];

    public static RecoveryResult<T> Solve<T>(
        string name, ILinearOperator<T> op, T[] y, int k, RecoveryOptions<T>? options = null,
        IProgress<double>? progress = null, CancellationToken token = default)
        where T : unmanaged => name switch
        {
            "Homotopy" or "FirstOrder" => Recover.BasisPursuit(op, y, L1(name, options), progress, token),
            "Gauge" => Recover.Gauge(op, y, Ball(op), options, progress, token),
            "Lp" => Recover.Lp(op, y, 0.5, options, progress, token),
            "Omp" => Recover.Omp(op, y, k, options, progress, token),
            "CoSaMP" => Recover.CoSaMP(op, y, k, options, progress, token),
            "Htp" => Recover.Htp(op, y, k, options, progress, token),
            "Iht" => Recover.Iht(op, y, k, options, progress, token),
            "Amp" => Recover.Amp(op, y, options, progress, token),
            _ => Recover.Myriad(op, y, Myriad(options), progress, token),
        };

    public static RecoveryResult<T>[] SolveBatch<T>(string name, ILinearOperator<T> op, T[] ys, int k, int threads)
        where T : unmanaged => name switch
        {
            "Homotopy" or "FirstOrder" => Recover.BasisPursuitBatch(op, ys, L1<T>(name, null), threads),
            "Gauge" => Recover.GaugeBatch(op, ys, Ball(op), threads: threads),
            "Lp" => Recover.LpBatch(op, ys, 0.5, threads: threads),
            "Omp" => Recover.OmpBatch(op, ys, k, threads: threads),
            "CoSaMP" => Recover.CoSaMPBatch(op, ys, k, threads: threads),
            "Htp" => Recover.HtpBatch(op, ys, k, threads: threads),
            "Iht" => Recover.IhtBatch(op, ys, k, threads: threads),
            "Amp" => Recover.AmpBatch(op, ys, threads: threads),
            _ => Recover.MyriadBatch(op, ys, threads: threads),
        };

    /// <summary>The ℓ1 ball, which for complex data is a group ball on the pairs of parts.</summary>
    private static VectorSet Ball<T>(ILinearOperator<T> op)
        where T : unmanaged => Element<T>.IsComplex
        ? Sets.GroupBall([.. Enumerable.Range(0, 2 * op.Columns).Select(part => part / 2)])
        : Sets.LpBall(op.Columns, 1);

    private static L1Options<T> L1<T>(string method, RecoveryOptions<T>? options)
        where T : unmanaged => new()
        {
            Method = Enum.Parse<L1Method>(method),
            Tolerance = options?.Tolerance,
            MaxIterations = options?.MaxIterations,
            WarmStart = options?.WarmStart,
        };

    private static MyriadOptions<T> Myriad<T>(RecoveryOptions<T>? options)
        where T : unmanaged =>
        new() { Tolerance = options?.Tolerance, MaxIterations = options?.MaxIterations, WarmStart = options?.WarmStart };
}
