namespace Isometry;

/// <summary>What distortion trials measure the error of.</summary>
public enum Preserved
{
    /// <summary>The squared distance of each pair, as <c>Distortion.Measure</c> does.</summary>
    Distances,

    /// <summary>The squared length of each point, as <c>Distortion.Norms</c> does.</summary>
    Norms,

    /// <summary>The inner product of each pair, as <c>Distortion.InnerProducts</c> does.</summary>
    InnerProducts,
}
