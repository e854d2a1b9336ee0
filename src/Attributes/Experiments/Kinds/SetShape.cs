namespace Isometry;

/// <summary>The set that deviation trials measure over.</summary>
public enum SetShape
{
    /// <summary>The unit vectors with at most K non-zeros.</summary>
    SparseUnitVectors,

    /// <summary>The unit ball of ℓp.</summary>
    LpBall,

    /// <summary>The run's own points, or else random unit vectors.</summary>
    Points,
}
