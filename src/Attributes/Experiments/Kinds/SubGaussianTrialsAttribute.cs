namespace Isometry;

/// <summary>
/// Each trial estimates the sub-Gaussian "parameter" σ² and the "psi2" norm of the entries, scaled to unit variance.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class SubGaussianTrialsAttribute<TEnsemble> : TrialsAttribute;
