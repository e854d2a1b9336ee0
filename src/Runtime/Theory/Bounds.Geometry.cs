using Isometry.Theory;

namespace Isometry;

public static partial class Bounds
{
    /// <summary>The Gaussian width of the unit ℓ2 ball in n dimensions, exactly: E‖g‖₂ = √2·Γ((n + 1)/2)/Γ(n/2).</summary>
    public static double L2BallWidth(long n)
    {
        Faults.AtLeast(n, 1)?.Throw();
        double half = n / 2.0;
        return Math.Sqrt(n)
            * Math.Exp(Gamma.StirlingError(half + 0.5) - Gamma.StirlingError(half) - (half * Logs.Shortfall(1.0 / n)));
    }

    /// <summary>The Gaussian width of the unit ℓ1 ball in n dimensions, exactly: E‖g‖∞ = ∫(1 − (1 − 2Q(t))ⁿ) dt.</summary>
    public static double L1BallWidth(long n)
    {
        Faults.AtLeast(n, 1)?.Throw();

        // Simpson's rule. The integrand is below rounding at the far end for every n.
        const int Intervals = 4096;
        const double Step = 13.0 / Intervals;
        double sum = 1;
        for (int i = 1; i < Intervals; i++)
        {
            sum -= (i % 2 == 1 ? 4 : 2) * Logs.ExpMinusOne(n * Logs.OnePlus(-2 * Normal.Tail(i * Step)));
        }

        return sum * Step / 3;
    }

    /// <summary>√(2·ln points): a proven upper bound on the Gaussian width of that many unit vectors.</summary>
    public static double FiniteSetWidth(long points)
    {
        Faults.AtLeast(points, 1)?.Throw();
        return Math.Sqrt(2 * Math.Log(points));
    }

    /// <summary>
    /// The exact chance that two points share the bucket ⌊(a·x + b)/w⌋ for Gaussian a, where r is w over their ℓ2 distance:
    /// 1 − 2Q(r) − 2·(1 − exp(−r²/2))/(r·√(2π)) (Datar, Immorlica, Indyk and Mirrokni 2004).
    /// </summary>
    public static double GaussianCollision(double widthOverDistance)
    {
        Faults.NonNegative(widthOverDistance)?.Throw();
        double r = widthOverDistance, peak = Normal.Density(0);
        return r < 1e-8 ? peak * r : Normal.Within(r) + (2 * peak * Logs.ExpMinusOne(-r * r / 2) / r);
    }

    /// <summary>
    /// The exact chance that two points share the bucket ⌊(a·x + b)/w⌋ for Cauchy a, where r is w over their ℓ1 distance:
    /// (2/π)·arctan r − ln(1 + r²)/(πr).
    /// </summary>
    public static double CauchyCollision(double widthOverDistance)
    {
        Faults.NonNegative(widthOverDistance)?.Throw();
        double r = widthOverDistance;
        return r < 1e-8 ? r / Math.PI : r > 1e100 ? 1 : ((2 * Math.Atan(r)) - (Logs.OnePlus(r * r) / r)) / Math.PI;
    }
}
