namespace Isometry.Trials;

/// <summary>A finished trial.</summary>
internal sealed record TrialOutcome(TrialId Id, Measurement[] Measurements, Trace[] Traces);

/// <summary>A vector that a trial keeps: a signal, or a histogram.</summary>
internal sealed record Trace(string Name, string? Variant, double[] Values)
{
    /// <summary>The start of the true signal, and of each recovery of it.</summary>
    public const string Truth = "truth", Recovered = "recovered";

    /// <summary>A histogram of every pair's distortion.</summary>
    public const string Edges = "edges", Counts = "counts";

    /// <summary>A whole solution for the user's own measurements. Complex values are stored as real, imaginary.</summary>
    public const string Solution = "solution";
}
