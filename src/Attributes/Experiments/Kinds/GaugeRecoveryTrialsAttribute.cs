namespace Isometry;

/// <summary>
/// Each trial measures a signal on the boundary of the unit ℓp ball K, whose i-th largest magnitude follows i^(−1/p), and
/// recovers it by <c>Recover.Gauge</c>. It gives the "error" ‖x̂ − x‖₂, and the "fitted C" of the law C·w(K)/√m.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class GaugeRecoveryTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The exponent of the ball, at least 1. The default is 1.</summary>
    public double P { get; set; } = 1;

    /// <summary>The number of Gaussian vectors that estimate the width in each trial. The default is 200.</summary>
    public int Directions { get; set; } = 200;
}
