namespace Isometry;

/// <summary>
/// Each trial bounds the restricted isometry constant δₖ. It gives "delta", which a search attained, "upper bound" and
/// "coherence". With <see cref="Delta"/> it also gives "success", if δₖ ≤ δ is proven, and "refuted". Neither need be true.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class RipTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The order k. It must be set or swept.</summary>
    public int K { get; set; }

    /// <summary>The level δ to judge, in (0, 1). By default none is.</summary>
    public double Delta { get; set; } = double.NaN;

    /// <summary>
    /// Whether to enumerate every support, as <c>Rip.Exact</c> does for small sizes. By default it is <c>Rip.Bracket</c>.
    /// </summary>
    public bool Exact { get; set; }

    /// <summary>
    /// Also gives "net bound", the bound on δₖ carried from an ε-net of this radius, below 0.5. It suits k up to about 3.
    /// </summary>
    public double NetRadius { get; set; } = double.NaN;
}
