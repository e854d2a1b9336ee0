namespace Isometry;

/// <summary>
/// Each trial searches, up to the ensemble's M, for the fewest "rows" at which some draw keeps a set of points within 1 ± ε.
/// It is a "success" if there are any.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class SmallestMTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The number of Gaussian points, if the run has none of its own. The default is 100.</summary>
    public int Points { get; set; } = 100;

    /// <summary>The distortion allowed, in (0, 1). It must be set or swept.</summary>
    public double Epsilon { get; set; }
}
