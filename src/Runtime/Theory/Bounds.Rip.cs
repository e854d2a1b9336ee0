using Isometry.Theory;

namespace Isometry;

public static partial class Bounds
{
    /// <summary>
    /// The Gaussian rows that provably give δₖ ≤ δ: ((√k + √(2·ln(2·C(n, k)/η)))/(√(1 + δ) − 1))², from Davidson and Szarek's
    /// bound on each support. Recovery needs far fewer: see <see cref="RecoveryRows"/>.
    /// </summary>
    public static long GaussianRip(long n, long k, double delta, double failureProbability = DefaultFailureProbability)
    {
        RipFault(n, k, delta, failureProbability)?.Throw();
        return Count(RipRules.GaussianRows(n, k, delta, failureProbability));
    }

    /// <summary>
    /// The δ that m Gaussian rows provably keep δₖ below. This inverts <see cref="GaussianRip"/>, and may pass 1.
    /// </summary>
    public static double GaussianRipDelta(long m, long n, long k, double failureProbability = DefaultFailureProbability)
    {
        (ShapeFault(m, n) ?? Faults.Sparsity(k, n) ?? Faults.Fraction(failureProbability))?.Throw();
        return RipRules.GaussianDelta(m, n, k, failureProbability);
    }

    /// <summary>A proven bound on P(δₖ > δ) for Gaussian: 2·C(n, k)·exp(−mt²/2), where 1 + δ = (1 + √(k/m) + t)².</summary>
    public static double GaussianRipFailure(long m, long n, long k, double delta)
    {
        (ShapeFault(m, n) ?? Faults.Sparsity(k, n) ?? Faults.Positive(delta))?.Throw();
        return Logs.Probability(RipRules.GaussianLogFailure(m, n, k, delta));
    }

    /// <summary>The Gaussian rows that a net proves give δₖ ≤ δ: (128/δ²)·(k·ln(n/k) + k·(1 + ln(24/δ)) + ln(2/η)).</summary>
    public static long NetRip(long n, long k, double delta, double failureProbability = DefaultFailureProbability)
    {
        RipFault(n, k, delta, failureProbability)?.Throw();
        return Count(RipRules.NetRows(n, k, delta, failureProbability));
    }

    /// <summary>The rows at which <see cref="ConcentrationRipFailure"/> is at most the failure probability.</summary>
    public static long ConcentrationRip(long n, long k, double delta, double failureProbability = DefaultFailureProbability)
    {
        RipFault(n, k, delta, failureProbability)?.Throw();
        return Count(RipRules.ConcentrationRows(n, k, delta, failureProbability));
    }

    /// <summary>
    /// A proven bound on P(δₖ > δ) for the families of <see cref="JohnsonLindenstrauss"/>: 2·C(n, k)·(12/d)ᵏ·exp(−m·c(d/2)),
    /// where d = √(1 + δ) − 1 (Baraniuk, Davenport, DeVore and Wakin 2008).
    /// </summary>
    public static double ConcentrationRipFailure(long m, long n, long k, double delta)
    {
        (ShapeFault(m, n) ?? Faults.Sparsity(k, n) ?? Faults.Fraction(delta))?.Throw();
        return Logs.Probability(RipRules.ConcentrationLogFailure(m, n, k, delta));
    }

    /// <summary>
    /// √((n − m)/(m·(n − 1))), or 0 if m ≥ n: a proven lower bound on the coherence of any matrix, and on its δₖ for k ≥ 2.
    /// </summary>
    public static double Welch(long m, long n)
    {
        ShapeFault(m, n)?.Throw();
        return RipRules.Welch(m, n);
    }

    /// <summary>(1 ∓ √(k/m))²: an estimate of the extreme eigenvalues of BᵀB for one Gaussian m × k block B.</summary>
    public static (double Least, double Greatest) GaussianEigenvalues(long m, long k)
    {
        (Faults.AtLeast(m, 1) ?? Faults.AtLeast(k, 1))?.Throw();
        double root = Math.Sqrt((double)k / m);
        return (Math.Pow(Math.Max(0, 1 - root), 2), Math.Pow(1 + root, 2));
    }

    /// <summary>
    /// The logarithm of a proven bound on the size of an ε-net of the k-sparse unit vectors: (3/ε)ᵏ·(en/k)ᵏ, or (1 + 2/ε)ⁿ
    /// if k = n.
    /// </summary>
    public static double LogNetSize(long n, long k, double epsilon)
    {
        (Faults.AtLeast(n, 1) ?? Faults.Sparsity(k, n) ?? Faults.UpTo(epsilon, 1))?.Throw();
        return k == n ? n * Math.Log(1 + (2 / epsilon)) : RipRules.LogSparseNet(n, k, epsilon);
    }

    private static Fault? ShapeFault(long m, long n) => Faults.AtLeast(m, 1) ?? Faults.AtLeast(n, 1);

    private static Fault? RipFault(long n, long k, double delta, double failureProbability) =>
        Faults.AtLeast(n, 1) ?? Faults.Sparsity(k, n) ?? Faults.Fraction(delta) ?? Faults.Fraction(failureProbability);
}
