using System.Numerics;
using Isometry.Numerics;
using static System.FormattableString;

namespace Isometry.Recovery;

/// <summary>Checks each solver's own arguments and binds them, for one signal and for many alike.</summary>
internal static class Algorithms
{
    public static Algorithm Omp<T>(ILinearOperator<T> op, int k)
        where T : unmanaged => Greedy(op, k, MatchingPursuit<double>.Solve, MatchingPursuit<Complex>.Solve);

    public static Algorithm CoSaMP<T>(ILinearOperator<T> op, int k)
        where T : unmanaged => Greedy(op, k, SupportSearch<double>.CoSaMP, SupportSearch<Complex>.CoSaMP);

    public static Algorithm Htp<T>(ILinearOperator<T> op, int k)
        where T : unmanaged => Greedy(op, k, SupportSearch<double>.Htp, SupportSearch<Complex>.Htp);

    public static Algorithm Iht<T>(ILinearOperator<T> op, int k)
        where T : unmanaged => Greedy(op, k, HardThresholding<double>.Solve, HardThresholding<Complex>.Solve);

    public static Algorithm Amp() => new(MessagePassing.Solve);

    public static Algorithm Lp(double p)
    {
        Driver.RequireNumber(p is > 0 and < 1, p, nameof(p), "in (0, 1)");
        return new(job => new Reweighting<double>(job, p).Solve(), job => new Reweighting<Complex>(job, p).Solve());
    }

    public static Algorithm Myriad<T>(ILinearOperator<T> op, MyriadOptions<T>? options)
        where T : unmanaged
    {
        var (k, scale) = (options?.K, options?.NoiseScale);
        Driver.RequireSparsity(op, k ?? 1);
        Driver.RequireNumber(
            scale is null or (> 0 and <= double.MaxValue), scale, "NoiseScale", "finite and positive", nameof(options));
        return new(job => new MyriadDescent(job, k, scale).Solve());
    }

    public static Algorithm Gauge<T>(ILinearOperator<T> op, VectorSet set)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(op);
        ArgumentNullException.ThrowIfNull(set);
        long parts = (long)op.Columns * Element<T>.Parts;
        return set.Dimension == parts
            ? new(job => new GaugeSplitting<double>(job, set).Solve(), job => new GaugeSplitting<Complex>(job, set).Solve())
            : throw new ArgumentException(
                Invariant($"set has dimension {set.Dimension}, but x has {parts} real parts."), nameof(set));
    }

    private static Algorithm Greedy<T>(
        ILinearOperator<T> op,
        int k,
        Func<Job<double>, int, IEnumerable<Correlation<double>>> real,
        Func<Job<Complex>, int, IEnumerable<Correlation<Complex>>> complex)
        where T : unmanaged
    {
        Driver.RequireSparsity(op, k);
        return new(job => real(job, k), job => complex(job, k));
    }
}
