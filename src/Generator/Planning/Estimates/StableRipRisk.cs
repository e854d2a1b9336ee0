using Isometry.Theory;

namespace Isometry.Generator.Planning;

/// <summary>
/// Estimates how often a stable matrix misses RIP_p: through one huge entry, or through the sum of ordinary ones.
/// </summary>
internal static class StableRipRisk
{
    public static double Of(double alpha, double p, double m, double n, double k, double delta)
    {
        double deviations = delta * Math.Sqrt(m / StableRules.RelativeVariance(alpha, p));
        double logOrdinary = RipRisk.LogDirections(n, k) + Math.Log(2) + Normal.LogTail(deviations);
        return m < k ? 1 : Logs.Probability(Logs.Sum(logOrdinary, StableRules.LogOutliers(alpha, p, m, n, delta)));
    }
}
