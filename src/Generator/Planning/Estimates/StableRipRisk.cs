using Isometry.Theory;

namespace Isometry.Generator.Planning;

/// <summary>Estimates how often a stable matrix misses RIP_p.</summary>
internal static class StableRipRisk
{
    public static double Of(double alpha, double p, double m, double n, double k, double delta) => m < k ? 1 : Logs.Probability(Logs.Sum(
        StableRules.LogOutliers(alpha, p, m, n, delta),
        Gamma.LogBinomial(n, k) + (k * Math.Log(2)) + Normal.LogTail(delta * Math.Sqrt(m / StableRules.RelativeVariance(alpha, p)))));
}
