namespace Isometry.Theory;

/// <summary>One-dimensional searches, each with a fixed limit on its steps, so that no input can hang the compiler.</summary>
internal static class Solve
{
    /// <summary>
    /// The least whole number from 1 on at which a monotone condition holds, or infinity if none below 2¹⁰⁰ does.
    /// </summary>
    public static double LeastWhole(Func<double, bool> holds)
    {
        double low = 0, high = 1;
        for (int doublings = 0; !holds(high); doublings++)
        {
            if (doublings == 100)
            {
                return double.PositiveInfinity;
            }

            (low, high) = (high, 2 * high);
        }

        while (Math.Floor((low + high) / 2) is var middle && low < middle && middle < high)
        {
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>The least x in (low, high) at which a monotone condition holds, or high if there is none.</summary>
    public static double Least(Func<double, bool> holds, double low, double high, int halvings = 200)
    {
        while (halvings-- > 0 && (low + high) / 2 is var middle && low < middle && middle < high)
        {
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>The least value in (low, high) of a function that falls and then rises.</summary>
    public static double Minimum(Func<double, double> function, double low, double high)
    {
        for (int step = 0; step < 60; step++)
        {
            double third = (high - low) / 3;
            (low, high) = function(low + third) < function(high - third) ? (low, high - third) : (low + third, high);
        }

        return function((low + high) / 2);
    }
}
