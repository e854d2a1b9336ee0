using Isometry.Theory;

namespace Isometry;

public static partial class Bounds
{
    /// <summary>
    /// An estimate of the Gaussian rows at which basis pursuit recovers a k-sparse signal of length n in half the draws: the
    /// least, over τ ≥ 0, of k·(1 + τ²) + 2·(n − k)·((1 + τ²)·Q(τ) − τ·φ(τ)) (Amelunxen, Lotz, McCoy and Tropp 2014).
    /// </summary>
    public static double StatisticalDimension(long n, long k)
    {
        (Faults.AtLeast(n, 1) ?? (k == 0 ? null : Faults.Sparsity(k, n)))?.Throw();
        return k == 0 ? 0 : Transition.Of(n, k).Center;
    }

    /// <summary>
    /// An estimate of the Gaussian rows at which basis pursuit fails on a given k-sparse signal no more often than the failure
    /// probability: <see cref="StatisticalDimension"/> + zσ + z²/2, and at most n. Here σ is the width of the transition, and
    /// Q(z) is the failure probability.
    /// </summary>
    public static long RecoveryRows(long n, long k, double failureProbability = DefaultFailureProbability)
    {
        (Faults.AtLeast(n, 1) ?? Faults.Sparsity(k, n) ?? Faults.Fraction(failureProbability))?.Throw();
        return Count(Transition.Of(n, k).Rows(failureProbability));
    }

    /// <summary>An estimate of the largest k that m rows recover, or 0. This inverts <see cref="RecoveryRows"/>.</summary>
    public static long RecoverableSparsity(long m, long n, double failureProbability = DefaultFailureProbability)
    {
        (ShapeFault(m, n) ?? Faults.Fraction(failureProbability))?.Throw();
        return m >= n ? n : (long)Transition.LargestSparsity(m, n, failureProbability);
    }

    /// <summary>
    /// 8k·ln(n/k) + 12k: an estimate of the Gaussian rows with which one draw recovers every k-sparse signal (Rudelson and
    /// Vershynin 2008). It is not a bound on restricted isometry.
    /// </summary>
    public static long RudelsonVershynin(long n, long k)
    {
        (Faults.AtLeast(n, 1) ?? Faults.Sparsity(k, n))?.Throw();
        return Count(k * ((8 * Math.Log((double)n / k)) + 12));
    }
}
