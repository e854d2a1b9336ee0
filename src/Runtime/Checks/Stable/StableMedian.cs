using Isometry.Theory;

namespace Isometry.Checks;

/// <summary>The median of |X| for a standard symmetric α-stable X, from Zolotarev's integral (Nolan 1997).</summary>
internal static class StableMedian
{
    private const int Nodes = 4096;

    /// <summary>The median, and there the density of ln|X|, which sets the variance of a sample's median.</summary>
    public static (double Median, double Slope) Of(double alpha)
    {
        // The integrand tends to a step as α nears 1, so close by, the curve is continued from its two sides.
        const double Gap = 0.004;
        if (Math.Abs(alpha - 1) < Gap / 2)
        {
            return (alpha == 1 ? 1 : 1 + ((alpha - 1) * (Of(1 + Gap).Median - Of(1 - Gap).Median) / (2 * Gap)), 1 / Math.PI);
        }

        double power = alpha / (alpha - 1);
        var logKernel = new double[Nodes];
        for (int i = 0; i < Nodes; i++)
        {
            double angle = (i + 0.5) * Math.PI / (2 * Nodes), cos = Math.Cos(angle);
            logKernel[i] = (power * Math.Log(cos / Math.Sin(alpha * angle))) + Math.Log(Math.Cos((alpha - 1) * angle) / cos);
        }

        double log = Solve.Least(logX => Within(logX) >= 0.5, -1, 1 + (1 / alpha), halvings: 48);
        return (Math.Exp(log), (Within(log + 0.01) - Within(log - 0.01)) / 0.02);

        double Within(double logX)
        {
            double mean = logKernel.Average(kernel => Math.Exp(-Math.Exp((power * logX) + kernel)));
            return alpha < 1 ? mean : 1 - mean;
        }
    }
}
