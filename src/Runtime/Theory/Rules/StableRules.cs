namespace Isometry.Theory;

/// <summary>Moments and RIP_p of α-stable projections (Otero and Arce 2011), unchecked.</summary>
internal static class StableRules
{
    /// <summary>
    /// ln E|X|ᵖ at unit scale. Γ(1 − x) = −x·Γ(−x) turns the usual formula's negative arguments into positive ones.
    /// </summary>
    public static double LogMoment(double alpha, double p) =>
        (p * Math.Log(2)) + Gamma.Log((p + 1) / 2) - (Math.Log(Math.PI) / 2) + Gamma.Log(1 - (p / alpha))
            - Gamma.Log(1 - (p / 2));

    /// <summary>
    /// Var|X|ᵖ/(E|X|ᵖ)², which is 1/C. For a tiny p the difference is all rounding, and p²·Var ln|X| stands in.
    /// </summary>
    public static double RelativeVariance(double alpha, double p) => p < 1e-5
        ? p * p * Math.PI * Math.PI / 12 * (1 + (2 / (alpha * alpha)))
        : Logs.ExpMinusOne(LogMoment(alpha, 2 * p) - (2 * LogMoment(alpha, p)));

    /// <summary>The fitted tail is 2·exp(−m × this).</summary>
    public static double Rate(double relativeVariance, double t) => t * t / (2 * (1 + t) * (1 + t) * relativeVariance);

    /// <summary>
    /// The rows at which the fitted tail, summed over a net, is the failure probability, for the best split of δ.
    /// </summary>
    public static double NetRows(double alpha, double p, double n, double k, double delta, double logFailure)
    {
        double variance = RelativeVariance(alpha, p), logSupports = (k * (1 + Math.Log(n / k))) + Math.Log(2) - logFailure;
        return Math.Max(k, Math.Ceiling(Solve.Minimum(RowsAt, 0, delta)));

        double RowsAt(double t)
        {
            double logRadius = Math.Log((delta - t) / (1 + delta)) / p;
            return (logSupports + (k * Logs.Sum(0, Math.Log(2) - logRadius))) / Rate(variance, t);
        }
    }

    /// <summary>
    /// The logarithm of the expected number of entries so large that each alone lifts its column past 1 + δ. This is the
    /// polynomial tail that the fitted one leaves out: P(|X| > x) tends to (2/π)·Γ(α)·sin(πα/2)·x^−α.
    /// </summary>
    public static double LogOutliers(double alpha, double p, double m, double n, double delta) => alpha == 2
        ? double.NegativeInfinity
        : Math.Log(m * n * 2 / Math.PI * Math.Sin(Math.PI * alpha / 2)) + Gamma.Log(alpha)
            - (alpha / p * (Math.Log(delta * m) + LogMoment(alpha, p)));

    /// <summary>The rows at which such an entry is as rare as the failure probability.</summary>
    public static double OutlierRows(double alpha, double p, double n, double delta, double failure) =>
        Solve.LeastWhole(m => LogOutliers(alpha, p, m, n, delta) <= Math.Log(failure));
}
