using Isometry;

namespace Mri;

internal static class Sampling
{
    /// <summary>
    /// A random mask of frequencies that favours the low ones. They hold most of an image's energy, and coarse wavelets look
    /// too much like them to be told apart by the rest.
    /// </summary>
    public static bool[] VariableDensity(int size, int count, ulong seed)
    {
        var random = new RandomStream(seed);
        int[] frequencies = [.. Enumerable.Range(0, size).Select(index => Math.Min(index, size - index))];

        // The smallest of these exponential waiting times are a weighted draw without replacement.
        double[] waits =
            [.. from u in frequencies from v in frequencies select -Math.Log(random.NextDouble()) * double.Hypot(u, v)];
        var mask = new bool[size * size];
        foreach (int index in Enumerable.Range(0, mask.Length).OrderBy(index => waits[index]).Take(count))
        {
            mask[index] = true;
        }

        return mask;
    }
}
