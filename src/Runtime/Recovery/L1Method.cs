namespace Isometry;

/// <summary>The algorithms for ℓ1 problems. All solve the same problem, and pass the same test of optimality.</summary>
public enum L1Method
{
    /// <summary>The likely faster method, and then the other if that fails and is affordable.</summary>
    Automatic,

    /// <summary>Follows the piecewise linear path of solutions, exactly. It is for real data, and holds m numbers a non-zero.</summary>
    Homotopy,

    /// <summary>Accelerated proximal gradient steps. It takes complex data too, and holds only a few vectors.</summary>
    FirstOrder,
}
