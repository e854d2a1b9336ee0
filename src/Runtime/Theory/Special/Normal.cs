namespace Isometry.Theory;

/// <summary>The standard normal distribution, accurate far into its tail.</summary>
internal static class Normal
{
    /// <summary>ln √(2π).</summary>
    public const double LogRootTwoPi = 0.91893853320467274178;

    // Below this the power series converges faster, and above it the continued fraction.
    private const double SeriesLimit = 2;

    /// <summary>φ(z).</summary>
    public static double Density(double z) => Math.Exp(LogDensity(z));

    public static double LogDensity(double z) => (-z * z / 2) - LogRootTwoPi;

    /// <summary>Q(z) = P(Z > z).</summary>
    public static double Tail(double z) => z < 0 ? 1 - Tail(-z) : Density(z) * MillsRatio(z);

    public static double LogTail(double z) => z < 0 ? Logs.OnePlus(-Tail(-z)) : LogDensity(z) + Math.Log(MillsRatio(z));

    /// <summary>P(|Z| ≤ z), for z ≥ 0.</summary>
    public static double Within(double z) => z < SeriesLimit ? 2 * Density(z) * Series(z) : 1 - (2 * Tail(z));

    /// <summary>The z with P(Z ≤ z) = probability.</summary>
    public static double Quantile(double probability) => -TailQuantile(probability);

    /// <summary>The z with Q(z) = probability.</summary>
    public static double TailQuantile(double probability)
    {
        if (probability > 0.5)
        {
            return -TailQuantile(1 - probability);
        }

        if (probability == 0)
        {
            return double.PositiveInfinity;
        }

        // ln Q is concave, so Newton's method falls steadily to the root from this start above it.
        double target = Math.Log(probability), z = Math.Sqrt(-2 * target);
        for (int step = 0; step < 8; step++)
        {
            z = Math.Max(0, z + ((LogTail(z) - target) * MillsRatio(z)));
        }

        return z;
    }

    /// <summary>Q(z)/φ(z), for z ≥ 0.</summary>
    public static double MillsRatio(double z)
    {
        if (!(z >= SeriesLimit))
        {
            return (0.5 / Density(z)) - Series(z);
        }

        // Laplace's continued fraction.
        double fraction = z;
        for (int term = 12 + (int)(400 / (z * z)); term >= 1; term--)
        {
            fraction = z + (term / fraction);
        }

        return 1 / fraction;
    }

    // P(0 < Z < z)/φ(z) = z + z³/3 + z⁵/(3·5) + …
    private static double Series(double z)
    {
        double sum = 0;
        for (int odd = 51; odd >= 3; odd -= 2)
        {
            sum = z * z / odd * (1 + sum);
        }

        return z * (1 + sum);
    }
}
