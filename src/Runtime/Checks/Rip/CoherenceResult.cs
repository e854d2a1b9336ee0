namespace Isometry;

/// <summary>The coherence of an operator: the largest |⟨aᵢ, aⱼ⟩|/(‖aᵢ‖‖aⱼ‖) over pairs of its non-zero columns.</summary>
/// <param name="Value">The coherence μ, which is exact up to rounding.</param>
/// <param name="Pair">The two columns that attain it, lower first.</param>
/// <param name="Predicted">Welch's lower bound, which holds for every matrix of the shape.</param>
public sealed record CoherenceResult(double Value, (int First, int Second) Pair, Prediction Predicted);
