using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Planning;

/// <summary>Estimates how often δₖ passes a level.</summary>
internal static class RipRisk
{
    public static double Of(EnsembleModel model, double m, double k, double delta) => m < k ? 1 : Logs.Probability(
        Gamma.LogBinomial(model.Spec.N, k) + ((k - 1) * Math.Log(2)) + Gamma.LogChiSquaredMiss(m, delta));
}
