namespace Isometry;

/// <summary>The chance that one vector's error is over a threshold in magnitude.</summary>
/// <param name="Threshold">The threshold.</param>
/// <param name="Measured">The share of the draws in which it was.</param>
/// <param name="Predicted">
/// The exact χ² tails for Gaussian, or the fitted estimate for a stable ensemble; otherwise null.
/// </param>
/// <param name="Proven">
/// An upper bound: Achlioptas's, or Chebyshev's for a stable ensemble. It is null if none is proven.
/// </param>
public sealed record TailResult(double Threshold, Sampled Measured, Prediction? Predicted, double? Proven);
