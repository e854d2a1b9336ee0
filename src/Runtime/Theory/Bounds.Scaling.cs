using Isometry.Theory;

namespace Isometry;

public static partial class Bounds
{
    /// <summary>The rows for δₖ ≤ δ by the family's scaling law, with your constant C. This guarantees nothing.</summary>
    /// <remarks>
    /// For the families of <see cref="JohnsonLindenstrauss"/> it is C·(k·ln(en/k) + ln(2/η))/δ². For Hadamard and Fourier it is
    /// C·ζ²·k·ln⁴n/δ² with ζ² = 1, and for Cosine with ζ² = 2 (real Fourier rows have ζ² = 2 too: double C for them). For
    /// Circulant it is C·k·ln²k·ln²n/δ². A logarithm below 1 counts as 1. Other families are refused.
    /// </remarks>
    public static long RipScaling(
        Distribution distribution, long n, long k, double delta, double constant,
        double failureProbability = DefaultFailureProbability)
    {
        (Faults.Euclidean(distribution) ?? RipFault(n, k, delta, failureProbability) ?? Faults.Positive(constant))?.Throw();
        double logN = Math.Max(1, Math.Log(n)), logK = Math.Max(1, Math.Log(k));
        double law = distribution switch
        {
            Distribution.Hadamard or Distribution.Fourier => k * Math.Pow(logN, 4),
            Distribution.Cosine => 2.0 * k * Math.Pow(logN, 4),
            Distribution.Circulant => k * Math.Pow(logK * logN, 2),
            _ when distribution.Concentrates() =>
                (k * (1 + Math.Log((double)n / k))) + Math.Log(2) - Math.Log(failureProbability),
            _ => throw new ArgumentException($"No scaling law is known for {distribution}.", nameof(distribution)),
        };
        return Count(constant * law / (delta * delta));
    }

    /// <summary>
    /// C·K²·γ(T): the scaling law, with your constant C, for E sup |‖Ax‖ − √m·‖x‖| over a set T of Gaussian complexity γ. It
    /// is for isotropic rows of ψ₂ norm K, which are √m times this library's.
    /// </summary>
    public static double DeviationScaling(double complexity, double subGaussianNorm, double constant)
    {
        (Faults.NonNegative(complexity) ?? Faults.Positive(subGaussianNorm) ?? Faults.Positive(constant))?.Throw();
        return constant * subGaussianNorm * subGaussianNorm * complexity;
    }

    /// <summary>C·(√(r/N) + r/N): the scaling law, with your constant C, for E‖Σ_N − Σ‖/‖Σ‖, where r = tr Σ/‖Σ‖.</summary>
    public static double CovarianceScaling(double effectiveRank, long samples, double constant)
    {
        (Faults.Positive(effectiveRank) ?? Faults.AtLeast(samples, 1) ?? Faults.Positive(constant))?.Throw();
        return constant * (Math.Sqrt(effectiveRank / samples) + (effectiveRank / samples));
    }

    /// <summary>
    /// C·w/√m: the scaling law, with your constant C, for the error of recovery within a set of Gaussian width w.
    /// </summary>
    public static double RecoveryErrorScaling(double width, long m, double constant)
    {
        (Faults.NonNegative(width) ?? Faults.AtLeast(m, 1) ?? Faults.Positive(constant))?.Throw();
        return constant * width / Math.Sqrt(m);
    }
}
