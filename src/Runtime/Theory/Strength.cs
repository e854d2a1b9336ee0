namespace Isometry;

/// <summary>What kind of figure a number is, and so how far it can be trusted.</summary>
public enum Strength
{
    /// <summary>The quantity itself, up to rounding.</summary>
    Exact,

    /// <summary>A theorem with explicit constants.</summary>
    Proven,

    /// <summary>The quantity is at least this.</summary>
    LowerBound,

    /// <summary>The quantity is at most this.</summary>
    UpperBound,

    /// <summary>An asymptotic, approximate or sampled value.</summary>
    Estimate,

    /// <summary>A theorem whose constant is unknown, evaluated with one that the caller gave. It guarantees nothing.</summary>
    Scaling,
}
