using System.Diagnostics;

namespace Isometry.Benchmarks;

/// <summary>One side of a comparison.</summary>
/// <param name="Name">What the table calls it.</param>
/// <param name="Sample">Does the work for at least a moment, and returns the seconds that one run took.</param>
internal sealed record Contender(string Name, Func<double> Sample)
{
    /// <summary>Short work is repeated for this long, so that the clock's grain does not show.</summary>
    public const double ShortestSample = 0.02;

    public static Contender Of(string name, Action work)
    {
        int repeats = 1;
        return new(name, () =>
        {
            while (true)
            {
                long start = Stopwatch.GetTimestamp();
                for (int i = 0; i < repeats; i++)
                {
                    work();
                }

                double seconds = (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
                if (seconds >= ShortestSample)
                {
                    return seconds / repeats;
                }

                repeats *= seconds < ShortestSample / 8 ? 8 : 2;
            }
        });
    }
}
