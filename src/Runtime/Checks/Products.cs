using Isometry.Numerics;

namespace Isometry.Checks;

/// <summary>What every check asks of the products that it measures.</summary>
internal static class Products
{
    private const int LongestBatch = 96;
    private const int BatchElements = 1 << 20;

    /// <summary>How many vectors to multiply at once: enough for the batch kernels, in a few megabytes.</summary>
    public static int BatchLength<T>(ILinearOperator<T> op)
        where T : unmanaged => Math.Clamp(BatchElements / Math.Max(op.Rows, op.Columns), 1, LongestBatch);

    /// <summary>A NaN fails every comparison, so without this a broken operator would pass every check.</summary>
    public static void RequireFinite<T>(ReadOnlySpan<T> products)
        where T : unmanaged
    {
        if (Element<T>.IndexOfNonFinite(products) >= 0)
        {
            throw new ArgumentException("The operator gave NaN or infinity for a finite vector of ordinary size.");
        }
    }
}
