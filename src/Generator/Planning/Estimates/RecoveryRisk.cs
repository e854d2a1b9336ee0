using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Planning;

/// <summary>Estimates how often basis pursuit misses a given k-sparse signal.</summary>
internal static class RecoveryRisk
{
    public static Func<double, double> Of(EnsembleModel model, int k) => Transition.Of(model.Spec.N, k).Failure;
}
