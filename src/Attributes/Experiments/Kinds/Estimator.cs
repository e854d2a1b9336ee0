namespace Isometry;

/// <summary>The methods of <c>StableEstimator</c>. Join several with | to compare them on the same points.</summary>
[Flags]
public enum Estimator
{
    /// <summary>The median of the magnitudes.</summary>
    Median = 1,

    /// <summary>Their geometric mean.</summary>
    GeometricMean = 2,

    /// <summary>Their moment of order p.</summary>
    FractionalMoment = 4,

    /// <summary>The maximum likelihood, for α = 1 only.</summary>
    CauchyLikelihood = 8,
}
