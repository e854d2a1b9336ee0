using Isometry.Numerics;

namespace Isometry.Checks;

/// <summary>The threads, progress and cancellation of one call.</summary>
internal readonly record struct Effort
{
    public Effort(int threads, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        (Threads, Progress, CancellationToken) = (threads, progress, cancellationToken);
    }

    public int Threads { get; }

    public IProgress<double>? Progress { get; private init; }

    public CancellationToken CancellationToken { get; }

    /// <summary>The same effort, for a step that reports no progress of its own.</summary>
    public Effort Quiet => this with { Progress = null };

    public void For(int count, Action<int> piece) => Workers.For(count, Threads, piece, Progress, CancellationToken);
}
