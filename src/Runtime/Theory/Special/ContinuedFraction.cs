namespace Isometry.Theory;

internal static class ContinuedFraction
{
    private const int MostTerms = 100_000;

    /// <summary>b₀ + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method.</summary>
    public static double Evaluate(double first, Func<int, (double Numerator, double Denominator)> term)
    {
        double value = NonZero(first), forward = value, backward = 0;
        for (int i = 1; i <= MostTerms; i++)
        {
            var (numerator, denominator) = term(i);
            forward = NonZero(denominator + (numerator / forward));
            backward = 1 / NonZero(denominator + (numerator * backward));
            value *= forward * backward;
            if (!(Math.Abs((forward * backward) - 1) > 5e-16))
            {
                break;
            }
        }

        return value;
    }

    private static double NonZero(double x) => x == 0 ? 1e-300 : x;
}
