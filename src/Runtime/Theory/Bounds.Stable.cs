using Isometry.Theory;
using static System.FormattableString;

namespace Isometry;

public static partial class Bounds
{
    /// <summary>
    /// E|X|ᵖ for a symmetric α-stable X of unit scale and 0 &lt; p &lt; α, exactly:
    /// C_μ = 2^(p+1)·Γ((p + 1)/2)·Γ(−p/α)/(α·√π·Γ(−p/2)).
    /// </summary>
    public static double StableMoment(double alpha, double p)
    {
        Faults.UpTo(alpha, 2)?.Throw();
        (p > 0 && p < alpha ? null : Faults.OutOfRange(nameof(p), p, Invariant($"above 0 and below α = {alpha}")))?.Throw();
        return Math.Exp(StableRules.LogMoment(alpha, p));
    }

    /// <summary>
    /// An estimate of the chance that ‖Ax‖ₚᵖ/(m·C_μ) misses (1 ± ε)·‖x‖_αᵖ: 2·exp(−mε²C/(2·(1 + ε)²)), where
    /// C = (E|X|ᵖ)²/Var|X|ᵖ (Otero and Arce 2011). The true tail is polynomial, and can be many times this.
    /// </summary>
    public static double StableTailEstimate(double alpha, double p, long m, double epsilon)
    {
        StableTailFault(alpha, p, m, epsilon)?.Throw();
        return Logs.Probability(Math.Log(2) - (m * StableRules.Rate(StableRules.RelativeVariance(alpha, p), epsilon)));
    }

    /// <summary>1/(mε²C): Chebyshev's proven bound on the chance that <see cref="StableTailEstimate"/> estimates.</summary>
    public static double StableTailBound(double alpha, double p, long m, double epsilon)
    {
        StableTailFault(alpha, p, m, epsilon)?.Throw();
        return Math.Min(1, StableRules.RelativeVariance(alpha, p) / m / epsilon / epsilon);
    }

    /// <summary>
    /// An estimate of the rows at which ‖Ax‖ₚᵖ/(m·C_μ) is within (1 ± δ)·‖x‖_αᵖ for every k-sparse x, for 1 ≤ α ≤ 2 and p
    /// &lt; α/2. It is the least m with (en/k)ᵏ·(1 + 2/r)ᵏ × <see cref="StableTailEstimate"/> at t no more than the failure
    /// probability, over all t and r with (t + rᵖ)/(1 − rᵖ) ≤ δ. <see cref="PlanStableRip"/> also counts the polynomial tail.
    /// </summary>
    public static long StableRip(
        double alpha, double p, long n, long k, double delta, double failureProbability = DefaultFailureProbability)
    {
        (Faults.StableRipIndex(alpha) ?? Faults.FiniteVariance(p, alpha) ?? RipFault(n, k, delta, failureProbability))?.Throw();
        return Count(StableRules.NetRows(alpha, p, n, k, delta, Math.Log(failureProbability)));
    }

    private static Fault? StableTailFault(double alpha, double p, long m, double epsilon) =>
        Faults.UpTo(alpha, 2) ?? Faults.FiniteVariance(p, alpha) ?? Faults.AtLeast(m, 1) ?? Faults.Positive(epsilon);
}
