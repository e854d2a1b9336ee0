using Isometry.Theory;

namespace Isometry;

public static partial class Bounds
{
    /// <summary>
    /// P(|‖Ax‖² − 1| > ε) for a real unit vector x. For Gaussian it is exact: the two tails of χ²ₘ. For Rademacher, Achlioptas,
    /// Uniform and Orthogonal it is the proven bound 2·exp(−m·c(ε)), where c(ε) = ε²/4 − ε³/6. Other families are refused.
    /// </summary>
    public static double ConcentrationTail(Distribution distribution, long m, double epsilon) =>
        JohnsonLindenstraussFailure(distribution, 2, m, epsilon);

    /// <summary>2·exp(−mε²/8): the textbook's proven bound on <see cref="ConcentrationTail"/> for Gaussian.</summary>
    public static double SimpleGaussianTail(long m, double epsilon)
    {
        (Faults.AtLeast(m, 1) ?? Faults.Fraction(epsilon))?.Throw();
        return Logs.Probability(Math.Log(2) - (m * epsilon * epsilon / 8));
    }

    /// <summary>
    /// The rows that provably keep every squared distance among the points within 1 ± ε: the least m at which
    /// C(points, 2) × <see cref="ConcentrationTail"/> is at most the failure probability. It may be more than the points' length.
    /// </summary>
    /// <param name="distribution">
    /// Gaussian, Rademacher, Achlioptas, Uniform or Orthogonal. No rule is proven for the others.
    /// </param>
    /// <param name="points">The number of points, from 2.</param>
    /// <param name="epsilon">The relative error of a squared distance, in (0, 1).</param>
    /// <param name="failureProbability">The share of draws that may fail, in (0, 1).</param>
    public static long JohnsonLindenstrauss(
        Distribution distribution, long points, double epsilon, double failureProbability = DefaultFailureProbability)
    {
        RequireConcentration(distribution);
        (DistanceFault(points, epsilon) ?? Faults.Fraction(failureProbability))?.Throw();
        return Count(DistanceRules.Rows(distribution == Distribution.Gaussian, points, epsilon, failureProbability));
    }

    /// <summary>The least ε that m rows provably keep, or infinity if there is none below 1.</summary>
    /// <remarks>This inverts <see cref="JohnsonLindenstrauss"/>.</remarks>
    public static double JohnsonLindenstraussEpsilon(
        Distribution distribution, long points, long m, double failureProbability = DefaultFailureProbability)
    {
        RequireConcentration(distribution);
        (Faults.AtLeast(points, 2) ?? Faults.AtLeast(m, 1) ?? Faults.Fraction(failureProbability))?.Throw();
        return DistanceRules.Epsilon(distribution == Distribution.Gaussian, points, m, failureProbability);
    }

    /// <summary>
    /// C(points, 2) × <see cref="ConcentrationTail"/>: a proven bound on the chance that some pair misses 1 ± ε.
    /// </summary>
    public static double JohnsonLindenstraussFailure(Distribution distribution, long points, long m, double epsilon)
    {
        RequireConcentration(distribution);
        (DistanceFault(points, epsilon) ?? Faults.AtLeast(m, 1))?.Throw();
        return Logs.Probability(DistanceRules.LogFailure(distribution == Distribution.Gaussian, points, m, epsilon));
    }

    /// <summary>
    /// 2·ln(points)/c(ε) rows, the rule of scikit-learn. It proves only that a draw succeeds with probability 1/points, for the
    /// families of <see cref="JohnsonLindenstrauss"/>.
    /// </summary>
    public static long DasguptaGupta(long points, double epsilon)
    {
        DistanceFault(points, epsilon)?.Throw();
        return Count(2 * Math.Log(points) / DistanceRules.Rate(epsilon));
    }

    /// <summary>32·ln(points)/ε² Gaussian rows, which provably fail with probability at most 1/points².</summary>
    public static long SimpleJohnsonLindenstrauss(long points, double epsilon)
    {
        DistanceFault(points, epsilon)?.Throw();
        return Count(32 * Math.Log(points) / (epsilon * epsilon));
    }

    /// <summary>
    /// The restricted isometry with which A·D, for random column signs D, provably keeps the squared lengths of fixed vectors
    /// within 1 ± ε: order 40·ln(4·vectors/η) and level ε/4 (Krahmer and Ward 2011). For distances, count the pairs.
    /// </summary>
    public static (long K, double Delta) KrahmerWard(
        long vectors, double epsilon, double failureProbability = DefaultFailureProbability)
    {
        (Faults.AtLeast(vectors, 1) ?? Faults.Fraction(epsilon) ?? Faults.Fraction(failureProbability))?.Throw();
        return (Count(40 * (Math.Log(4.0 * vectors) - Math.Log(failureProbability))), epsilon / 4);
    }

    private static Fault? DistanceFault(long points, double epsilon) => Faults.AtLeast(points, 2) ?? Faults.Fraction(epsilon);
}
