namespace Isometry.Numerics;

internal static class Transposition
{
    private const int Block = 16;

    /// <summary>Writes source[i · sourceStride + j] to destination[j · destinationStride + i], in blocks that stay in cache.</summary>
    public static void Copy<T>(
        ReadOnlySpan<T> source, int rows, int columns, int sourceStride, Span<T> destination, int destinationStride)
    {
        for (int top = 0; top < rows; top += Block)
        {
            int height = Math.Min(Block, rows - top);
            for (int j = 0; j < columns; j++)
            {
                Span<T> line = destination.Slice((j * destinationStride) + top, height);
                for (int i = 0, from = (top * sourceStride) + j; i < line.Length; i++, from += sourceStride)
                {
                    line[i] = source[from];
                }
            }
        }
    }
}
