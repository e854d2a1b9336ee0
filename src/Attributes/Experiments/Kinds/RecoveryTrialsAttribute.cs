namespace Isometry;

/// <summary>
/// Each trial draws a signal x, measures y = Ax + noise and solves for x. It gives each solver's "success", "error" and
/// "converged", and with noise its "snr" in decibels.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class RecoveryTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The number of non-zeros, or of large elements. It must be set or swept.</summary>
    public int K { get; set; }

    /// <summary>The solver, or several joined with |. The default is basis pursuit.</summary>
    public Solver Solver { get; set; } = Solver.BasisPursuit;

    /// <summary>The kind of signal. The default is sparse.</summary>
    public SignalModel Signal { get; set; }

    /// <summary>The exponent of a compressible signal's tail. The default is 1.5.</summary>
    public double Decay { get; set; } = 1.5;

    /// <summary>
    /// The standard deviation of the noise on each real number measured, or its scale if it is stable. The default is 0.
    /// </summary>
    public double Noise { get; set; }

    /// <summary>Makes the noise symmetric α-stable with this index, in (0, 2]. By default it is Gaussian.</summary>
    public double NoiseAlpha { get; set; } = double.NaN;

    /// <summary>The exponent of <see cref="Solver.Lp"/>, in (0, 1). The default is 0.5.</summary>
    public double P { get; set; } = 0.5;

    /// <summary>
    /// The lasso's λ. By default each trial tries 24 and keeps the one with the least true error, which flatters it.
    /// </summary>
    public double Penalty { get; set; } = double.NaN;

    /// <summary>
    /// Whether the ℓ1 solvers weigh each |xⱼ| by the length of its column. Unequal columns, such as Cauchy's, defeat them
    /// otherwise.
    /// </summary>
    public bool WeighByColumns { get; set; }

    /// <summary>The largest error ‖x̂ − x‖₂/‖x‖₂ that is a success. The default is 0.001.</summary>
    public double Tolerance { get; set; } = 1e-3;
}
