namespace Isometry;

/// <summary>
/// Each trial gives the "deviation" sup |‖Ax‖ − ‖x‖| over a set, the set's Gaussian "width", and the "fitted C" of the law
/// C·γ/√m.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class DeviationTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The set. The default is the sparse unit vectors.</summary>
    public SetShape Set { get; set; }

    /// <summary>The non-zeros of the sparse unit vectors. The default is 1.</summary>
    public int K { get; set; } = 1;

    /// <summary>The exponent of the ℓp ball. The default is 1.</summary>
    public double P { get; set; } = 1;

    /// <summary>The number of random points. The default is 100.</summary>
    public int Points { get; set; } = 100;

    /// <summary>The number of Gaussian vectors that estimate the width in each trial. The default is 200.</summary>
    public int Directions { get; set; } = 200;
}
