namespace Isometry;

/// <summary>
/// Each trial estimates a covariance Σ from N samples: of X = Ag for Gaussian g, or of the run's own points. It gives the
/// "error" ‖Σ_N − Σ‖/‖Σ‖, the "effective rank" r, and the "fitted C" of the law C·(√(r/N) + r/N).
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class CovarianceTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The number N of samples. It must be set or swept.</summary>
    public int Samples { get; set; }
}
