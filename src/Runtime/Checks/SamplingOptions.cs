namespace Isometry;

/// <summary>How a check that samples draws its samples.</summary>
public sealed record SamplingOptions
{
    /// <summary>The number of samples, at least 2. Each check states its default.</summary>
    public int? Samples { get; init; }

    /// <summary>The seed from which every sample is derived.</summary>
    public ulong Seed { get; init; }

    /// <summary>The most threads to use. The result does not depend on it.</summary>
    public int Threads { get; init; } = 1;
}
