namespace Isometry.Theory;

/// <summary>The beta distribution, which gives exact binomial intervals and the length of a random projection.</summary>
internal static class Beta
{
    /// <summary>Iₓ(a, b): the chance that a beta variable is below x.</summary>
    public static double Regularized(double a, double b, double x) => Math.Exp(LogRegularized(a, b, x));

    public static double LogRegularized(double a, double b, double x) =>
        x <= 0 ? double.NegativeInfinity
        : x >= 1 ? 0
        : x <= (a + 1) / (a + b + 2) ? LogKernel(a, b, x) - Math.Log(a * Fraction(a, b, x))
        : Logs.Complement(Math.Min(0, LogKernel(a, b, x) - Math.Log(b * Fraction(b, a, 1 - x))));

    /// <summary>The x with Iₓ(a, b) = probability.</summary>
    public static double Quantile(double a, double b, double probability) =>
        Solve.Least(x => Regularized(a, b, x) >= probability, 0, 1);

    // ln(xᵃ(1 − x)ᵇ/B(a, b)), written around the mean so that large a and b do not cancel.
    private static double LogKernel(double a, double b, double x)
    {
        double total = a + b, excess = (x * total) - a;
        return (Math.Log(a / total * b) / 2) - Normal.LogRootTwoPi - Deviance(a, excess, x) - Deviance(b, -excess, 1 - x)
            + Gamma.StirlingError(total) - Gamma.StirlingError(a) - Gamma.StirlingError(b);

        double Deviance(double count, double surplus, double share) =>
            surplus < -count / 2 ? surplus - (count * Math.Log(share * total / count)) : count * Logs.Shortfall(surplus / count);
    }

    // The continued fraction of Abramowitz and Stegun, 26.5.8.
    private static double Fraction(double a, double b, double x) => ContinuedFraction.Evaluate(1, i =>
    {
        double half = i / 2, numerator = i % 2 == 0 ? half * (b - half) : -(a + half) * (a + b + half);
        return (numerator * x / ((a + i - 1) * (a + i)), 1);
    });
}
