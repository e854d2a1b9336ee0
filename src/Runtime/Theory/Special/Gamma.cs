namespace Isometry.Theory;

/// <summary>The gamma function and its regularised incomplete forms, in logarithms.</summary>
internal static class Gamma
{
    // From here on, two terms of the uniform expansion are exact to rounding, while a series needs thousands.
    private const double LargeShape = 1e5;

    /// <summary>ln Γ(x), for x > 0.</summary>
    public static double Log(double x) => Stirling(x) + StirlingError(x);

    /// <summary>ln Γ(x) less Stirling's formula. Ratios of huge gammas are built from it, because it does not cancel.</summary>
    public static double StirlingError(double x)
    {
        if (x < 15)
        {
            double shifted = x, product = 1;
            for (; shifted < 15 && product > 0; shifted++)
            {
                product *= shifted;
            }

            return product > 0 ? Log(shifted) - Math.Log(product) - Stirling(x) : double.NaN;
        }

        double r = 1 / (x * x);
        return ((1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r * ((1.0 / 1680) - (r / 1188)))))))) / x;
    }

    /// <summary>ln C(n, k), for 0 ≤ k ≤ n.</summary>
    public static double LogBinomial(double n, double k)
    {
        k = Math.Min(k, n - k);
        return k <= 0
            ? 0
            : (k * Math.Log(n / k)) - ((n - k + 0.5) * Logs.OnePlus(-k / n)) - (Math.Log(k) / 2) - Normal.LogRootTwoPi
                + StirlingError(n) - StirlingError(k) - StirlingError(n - k);
    }

    /// <summary>ln P(a, x): the chance that a gamma variable of shape a is below x.</summary>
    public static double LogLower(double a, double x) => LogTails(a, x, (x - a) / a).Lower;

    /// <summary>ln Q(a, x): the chance that a gamma variable of shape a is above x.</summary>
    public static double LogUpper(double a, double x) => LogTails(a, x, (x - a) / a).Upper;

    /// <summary>ln P(|χ²ₘ/m − 1| > t).</summary>
    public static double LogChiSquaredMiss(double m, double t) =>
        Logs.Sum(LogTails(m / 2, m / 2 * (1 + t), t).Upper, LogTails(m / 2, m / 2 * (1 - t), -t).Lower);

    private static double Stirling(double x) => ((x - 0.5) * Math.Log(x)) - x + Normal.LogRootTwoPi;

    // The excess x/a − 1 comes separately, since a tiny one would not survive the sum.
    private static (double Lower, double Upper) LogTails(double a, double x, double excess)
    {
        if (x <= 0 || double.IsInfinity(x))
        {
            return x <= 0 ? (double.NegativeInfinity, 0) : (0, double.NegativeInfinity);
        }

        bool isUpper;
        double tail;
        if (a > LargeShape && Math.Abs(excess) < 0.5)
        {
            (isUpper, tail) = (excess >= 0, LogUniformExpansion(a, excess));
        }
        else
        {
            double shortfall = excess < -0.5 ? excess - Math.Log(x / a) : Logs.Shortfall(excess);
            double logKernel = (Math.Log(a) / 2) - (a * shortfall) - Normal.LogRootTwoPi - StirlingError(a);
            isUpper = x > a + 1;
            tail = logKernel + Math.Log(isUpper ? UpperFraction(a, x) : LowerSeries(a, x));
        }

        double rest = Logs.Complement(Math.Min(0, tail));
        return isUpper ? (rest, tail) : (tail, rest);
    }

    private static double LowerSeries(double a, double x)
    {
        double term = 1 / a, sum = term;
        for (int i = 1; term > 1e-17 * sum; i++)
        {
            term *= x / (a + i);
            sum += term;
        }

        return sum;
    }

    // Legendre's continued fraction.
    private static double UpperFraction(double a, double x) =>
        1 / ContinuedFraction.Evaluate(x + 1 - a, i => (i * (a - i), x - a + (2.0 * i) + 1));

    // The smaller tail, by Temme's uniform expansion (1979).
    private static double LogUniformExpansion(double a, double excess)
    {
        double sign = excess < 0 ? -1 : 1, eta = sign * Math.Sqrt(2 * Logs.Shortfall(excess)), z = Math.Abs(eta) * Math.Sqrt(a);
        (double first, double second) = Math.Abs(eta) < 0.01
            ? ((-1.0 / 3) + (eta * ((1.0 / 12) + (eta * ((-2.0 / 135) + (eta / 864))))), (-1.0 / 540) - (eta / 288))
            : ((1 / excess) - (1 / eta), Math.Pow(eta, -3) - Math.Pow(excess, -3) - Math.Pow(excess, -2) - (1 / (12 * excess)));
        return Normal.LogDensity(z) + Math.Log(Normal.MillsRatio(z) + (sign * (first + (second / a)) / Math.Sqrt(a)));
    }
}
