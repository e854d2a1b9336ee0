namespace Isometry;

/// <summary>
/// Each trial gives the "error" ‖Ax‖²/‖x‖² − 1 of one draw on one vector, "tail" if its magnitude is over ε, and otherwise
/// "success". For a stable ensemble the error is that of ‖Ax‖ₚᵖ against its mean.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class ConcentrationTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The threshold ε, in (0, 1). It must be set or swept.</summary>
    public double Epsilon { get; set; }

    /// <summary>
    /// The number of non-zeros in the Gaussian vector x, if the run has no points of its own. By default all are.
    /// </summary>
    public int K { get; set; }

    /// <summary>For a stable ensemble, the exponent p, below α/2. The default is 0.25.</summary>
    public double P { get; set; } = 0.25;
}
