namespace Isometry;

/// <summary>Settings of an index of codes.</summary>
public sealed record IndexOptions
{
    /// <summary>What "near" means. The default is <see cref="Metric.Euclidean"/>.</summary>
    public Metric Metric { get; init; }

    /// <summary>Whether the vectors are kept beside their codes, so that a search can re-rank its candidates exactly.</summary>
    public bool KeepVectors { get; init; }
}
