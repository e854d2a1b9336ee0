namespace Isometry;

/// <summary>How hard <see cref="Rip.Bracket"/> tries.</summary>
public sealed record RipOptions
{
    /// <summary>The seed of the search's random restarts.</summary>
    public ulong Seed { get; init; }

    /// <summary>A multiple of the usual number of starts and restarts. The default is 1.</summary>
    public int Persistence { get; init; } = 1;

    /// <summary>
    /// Whether the upper bound looks at every pair of columns, which costs n products. Without that it rests on the columns'
    /// lengths alone, and is near k − 1. The default is to look if n is at most 65,536.
    /// </summary>
    public bool? ScanPairs { get; init; }

    /// <summary>The most threads to use. The result does not depend on it.</summary>
    public int Threads { get; init; } = 1;
}
