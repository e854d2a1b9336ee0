using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Planning;

/// <summary>Estimates how often basis pursuit misses a given k-sparse signal.</summary>
internal static class RecoveryRisk
{
    // Heavier columns are almost never repeated.
    private const int HeaviestColumn = 16;

    public static Func<double, double> Of(EnsembleModel model, int k)
    {
        var spec = model.Spec;
        var transition = model.HasComplexEntries() ? Transition.OfComplex(spec.N, k) : Transition.Of(spec.N, k);
        if (spec.Distribution.IsStable())
        {
            // Heavy tails move the transition towards n. The exponent is fitted to simulations with α from 0.7 and n up to 400.
            double stretch = Math.Pow(spec.N / transition.Center, Math.Min(0.95, 0.46 * Math.Pow(2 - (spec.Alpha ?? 1), 1.15)));
            transition = new(spec.N, transition.Center * stretch, transition.Deviation * stretch);
        }

        return m => Math.Max(transition.Failure(m), -Logs.ExpMinusOne(-k * Ambiguity(spec, m)));
    }

    // The chance that a column is zero, or equals another up to sign. No solver can then place that entry of the signal.
    private static double Ambiguity(EnsembleSpec spec, double m)
    {
        double others = spec.N - 1.0, bands = Math.Min(m, spec.NonZerosPerColumn ?? 8);
        return spec.Distribution switch
        {
            Distribution.Rademacher => 2 * others * Math.Pow(2, -m),
            Distribution.SparseJl => 2 * others * Math.Pow(bands / (2 * m), bands),
            Distribution.Achlioptas => TernaryAmbiguity(1.0 / 3, m, others),
            Distribution.VerySparse => TernaryAmbiguity(spec.EffectiveDensity, m, others),
            _ => 0,
        };
    }

    private static double TernaryAmbiguity(double density, double m, double others)
    {
        double logZero = Logs.OnePlus(-Math.Min(density, 1 - 1e-9)), sum = Math.Exp(m * logZero);
        for (int weight = 1; weight <= Math.Min(m, HeaviestColumn); weight++)
        {
            double logPattern = (weight * Math.Log(density)) + ((m - weight) * logZero);
            double twins = 2 * others * Math.Exp(logPattern - (weight * Math.Log(2)));
            sum -= Math.Exp(Gamma.LogBinomial(m, weight) + logPattern) * Logs.ExpMinusOne(-twins);
        }

        return sum;
    }
}
