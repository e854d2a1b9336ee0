namespace Isometry;

/// <summary>
/// Each trial searches for the k-sparse vector that most breaks RIP_p under a Cauchy or stable matrix. It gives "delta", a lower
/// bound, and the "typical" error. A search proves nothing, so with <see cref="Delta"/> it gives "refuted", and no success.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class StableRipTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The order k. It must be set or swept.</summary>
    public int K { get; set; }

    /// <summary>The exponent p, below α/2. It must be set or swept.</summary>
    public double P { get; set; }

    /// <summary>The level δ to judge, in (0, 1). By default none is.</summary>
    public double Delta { get; set; } = double.NaN;
}
