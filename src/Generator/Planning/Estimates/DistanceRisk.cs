using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Planning;

/// <summary>Estimates how often some pair of points in general position misses 1 ± ε.</summary>
internal static class DistanceRisk
{
    public static double Of(EnsembleModel model, double m, double points, double epsilon) =>
        Logs.Probability(DistanceRules.LogPairs(points) + LogMiss(model, m, epsilon));

    private static double LogMiss(EnsembleModel model, double m, double epsilon)
    {
        var (family, _, n) = model.Spec;
        if (family == Distribution.Circulant)
        {
            // All rows share one vector of n random numbers, whose own length adds to the variance.
            return Gamma.LogChiSquaredMiss(m / (1 + (m / n)), epsilon);
        }

        if (!family.IsPartOfSquare())
        {
            return Gamma.LogChiSquaredMiss(m, epsilon);
        }

        // The share of a random direction's squared length that m of n coordinates hold is a beta variable.
        double half = model.IsComplex && family == Distribution.Fourier ? 1 : 0.5, kept = half * m, dropped = half * (n - m);
        return m >= n ? double.NegativeInfinity : Logs.Sum(
            Beta.LogRegularized(kept, dropped, m / n * (1 - epsilon)), Beta.LogRegularized(dropped, kept, 1 - (m / n * (1 + epsilon))));
    }
}
