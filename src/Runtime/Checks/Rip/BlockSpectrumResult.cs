namespace Isometry;

/// <summary>The extreme squared singular values of random blocks of k columns.</summary>
/// <param name="Least">The mean of each block's least.</param>
/// <param name="Greatest">The mean of each block's greatest.</param>
/// <param name="PredictedLeast">(1 − √(k/m))², the estimate for a Gaussian block.</param>
/// <param name="PredictedGreatest">(1 + √(k/m))², likewise.</param>
/// <param name="WorstDelta">The largest distance from 1 that was seen: a lower bound on δₖ, and usually a weak one.</param>
/// <param name="WorstSupport">The columns that attain it, in rising order.</param>
public sealed record BlockSpectrumResult(
    Sampled Least, Sampled Greatest, Prediction PredictedLeast, Prediction PredictedGreatest, double WorstDelta,
    int[] WorstSupport);
