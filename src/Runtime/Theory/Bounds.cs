using Isometry.Theory;
using static System.FormattableString;

namespace Isometry;

/// <summary>Row counts and tail probabilities from the theory of random projections. The analyzers use the same code.</summary>
/// <remarks>
/// A is m × n, and ε and δ bound squared lengths. Each member says whether its figure is exact, proven, an estimate or a scaling
/// law. An argument out of range throws an <see cref="ArgumentException"/>, and a row count past <see cref="long.MaxValue"/> an
/// <see cref="OverflowException"/>.
/// </remarks>
public static partial class Bounds
{
    internal const double DefaultFailureProbability = 0.01;

    private static long Count(double rows) => rows < long.MaxValue
        ? Math.Max(1, (long)Math.Ceiling(rows))
        : throw new OverflowException(Invariant($"The rule needs more than {long.MaxValue} rows. Allow a larger error."));

    private static void RequireConcentration(Distribution distribution)
    {
        Faults.Euclidean(distribution)?.Throw();
        if (!distribution.Concentrates())
        {
            string advice = distribution == Distribution.VerySparse
                ? "With a density of at least 1/3, the bounds for Achlioptas hold for it too."
                : "Bounds.PlanDistances gives an estimate, and Distortion.Measure checks a draw on your own points.";
            throw new ArgumentException(
                $"No bound with explicit constants is proven for {distribution}. {advice}", nameof(distribution));
        }
    }
}
