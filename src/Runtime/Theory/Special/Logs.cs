namespace Isometry.Theory;

/// <summary>Logarithms that keep their digits near zero, which the platform's do not.</summary>
internal static class Logs
{
    /// <summary>ln(1 + x).</summary>
    public static double OnePlus(double x)
    {
        // Dividing by what was really added to 1 cancels the rounding of the sum (Kahan).
        double sum = 1 + x;
        return sum == 1 ? x : double.IsInfinity(sum) ? sum : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>x − ln(1 + x).</summary>
    public static double Shortfall(double x)
    {
        if (Math.Abs(x) > 0.1)
        {
            return x - OnePlus(x);
        }

        double sum = 0;
        for (int power = 18; power >= 2; power--)
        {
            sum = (1.0 / power) - (x * sum);
        }

        return x * x * sum;
    }

    /// <summary>eˣ − 1.</summary>
    public static double ExpMinusOne(double x)
    {
        double power = Math.Exp(x);
        return power == 1 ? x : Math.Abs(x) > 0.5 ? power - 1 : (power - 1) * x / Math.Log(power);
    }

    /// <summary>ln(eᵃ + eᵇ).</summary>
    public static double Sum(double a, double b) =>
        double.IsInfinity(Math.Max(a, b)) ? Math.Max(a, b) : Math.Max(a, b) + OnePlus(Math.Exp(-Math.Abs(a - b)));

    /// <summary>ln(1 − eˣ), for x ≤ 0.</summary>
    public static double Complement(double x) => x > -0.5 ? Math.Log(-ExpMinusOne(x)) : OnePlus(-Math.Exp(x));

    /// <summary>The probability that a bound with this logarithm allows: min(1, eˣ).</summary>
    public static double Probability(double x) => Math.Exp(Math.Min(0, x));
}
