namespace Isometry;

/// <summary>The algorithms for ℓ1 problems. All solve the same problem, and pass the same test of optimality.</summary>
public enum L1Method
{
    /// <summary>
    /// Homotopy for real problems of modest size, and first-order for the rest; if that is slow, homotopy where it fits, or
    /// Newton's method for a small complex problem.
    /// </summary>
    Automatic,

    /// <summary>
    /// Follows the piecewise linear path of solutions, exactly. It is for real data, and holds m numbers a non-zero.
    /// </summary>
    Homotopy,

    /// <summary>Accelerated proximal gradient steps. It takes complex data too, and holds only a few vectors.</summary>
    FirstOrder,
}
