namespace Isometry;

/// <summary>How matrices are drawn until one passes.</summary>
public sealed record DrawOptions
{
    /// <summary>The most matrices to try at one size. The default is 20.</summary>
    public int MaxDraws { get; init; } = 20;

    /// <summary>The seed from which each draw's seed is derived.</summary>
    public ulong Seed { get; init; }

    /// <summary>The most threads to use. The result does not depend on it.</summary>
    public int Threads { get; init; } = 1;
}
