namespace Isometry.Checks;

/// <summary>
/// Numbers the k-element subsets of 0 … n − 1, by the combinatorial number system. The counts must fit a long.
/// </summary>
internal static class Subsets
{
    public static long Count(int n, int k)
    {
        Int128 count = k <= n ? 1 : 0;
        for (int i = 0; i < Math.Min(k, n - k); i++)
        {
            count = count * (n - i) / (i + 1);
        }

        return (long)count;
    }

    /// <summary>The subset of this rank, in rising order.</summary>
    public static int[] At(long rank, int n, int k)
    {
        var subset = new int[k];
        for (int size = k, high = n; size > 0; size--)
        {
            int low = size - 1;
            while (high - low > 1)
            {
                int middle = low + ((high - low) / 2);
                (low, high) = Count(middle, size) <= rank ? (middle, high) : (low, middle);
            }

            rank -= Count(low, size);
            high = subset[size - 1] = low;
        }

        return subset;
    }
}
