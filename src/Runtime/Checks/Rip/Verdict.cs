namespace Isometry;

/// <summary>What a check has shown of a claim.</summary>
public enum Verdict
{
    /// <summary>The claim lies between the bounds, or within rounding of them.</summary>
    Undecided,

    /// <summary>A proven upper bound meets the claim. Sampling never gives this.</summary>
    Proven,

    /// <summary>A witness breaks the claim.</summary>
    Refuted,
}
