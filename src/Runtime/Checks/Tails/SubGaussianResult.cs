namespace Isometry;

/// <summary>
/// How light a variable's tails are. A finite sample always gives finite figures; a heavy tail shows as growth with its size.
/// </summary>
/// <param name="Variance">The variance.</param>
/// <param name="Parameter">
/// The least σ² with E e^(t·(X − EX)) ≤ e^(σ²t²/2) for every t. It equals the variance for a strictly sub-Gaussian variable.
/// </param>
/// <param name="Psi2Norm">The least K with E e^(X²/K²) ≤ 2.</param>
/// <param name="PredictedParameter">σ² for the ensemble's entries, where it is known.</param>
/// <param name="PredictedPsi2Norm">K for the ensemble's entries, where it is known.</param>
public sealed record SubGaussianResult(
    Sampled Variance, Sampled Parameter, Sampled Psi2Norm, Prediction? PredictedParameter, Prediction? PredictedPsi2Norm);
