namespace Isometry.Theory;

/// <summary>The groups of distributions that theorems and options apply to.</summary>
internal static class Families
{
    public static bool IsStable(this Distribution family) => family is Distribution.Cauchy or Distribution.Stable;

    public static bool IsSparse(this Distribution family) => family is Distribution.VerySparse or Distribution.SparseJl;

    public static bool IsSubsampled(this Distribution family) =>
        family is Distribution.Hadamard or Distribution.Fourier or Distribution.Cosine or Distribution.Circulant;

    /// <summary>Whether A is some of the rows of an n × n matrix.</summary>
    public static bool IsPartOfSquare(this Distribution family) =>
        family.IsSubsampled() || family is Distribution.Orthogonal or Distribution.Rotation;

    /// <summary>Whether the null space, which alone decides noiseless recovery, is a uniformly random subspace.</summary>
    public static bool HasUniformNullSpace(this Distribution family) =>
        family is Distribution.Gaussian or Distribution.Orthogonal;

    /// <summary>
    /// Whether P(|‖Ax‖² − 1| > t) ≤ 2·exp(−m·c(t)) is a theorem: Achlioptas (2003) for entries whose even moments are at most a
    /// Gaussian's, and Dasgupta and Gupta (2003, lemma 2.2) for a random subspace.
    /// </summary>
    public static bool Concentrates(this Distribution family) =>
        family is Distribution.Gaussian or Distribution.Rademacher or Distribution.Achlioptas or Distribution.Uniform
            or Distribution.Orthogonal;

    /// <inheritdoc cref="Concentrates(Distribution)"/>
    public static bool Concentrates(this EnsembleSpec spec) =>
        spec.Distribution.Concentrates() || (spec.Distribution == Distribution.VerySparse && spec.EffectiveDensity >= 1.0 / 3);
}
