using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Isometry.Checks;

/// <summary>
/// S(x, y) = Σ (x₀ + y₁)(x₁ + y₀) + x₂y₂, over triples of coordinates, from six points to a panel of points. The first term is
/// Winograd's (1968): it moves work from the multipliers to the adders. A triple costs four operations, where squared
/// differences cost six. What it adds to ⟨x, y⟩ depends on x alone or y alone, so ‖x − y‖² = S(x, x) + S(y, y) − 2·S(x, y).
/// </summary>
internal static class PolarKernel
{
    /// <summary>With only sixteen registers the sums spill, and squared differences are faster.</summary>
    public static bool IsFaster => Vector512.IsHardwareAccelerated;

    /// <summary>S(x, x) − ‖x‖².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Excess(ReadOnlySpan<double> point)
    {
        double total = 0;
        for (int start = 0; start < point.Length; start += DistanceTile.Depth)
        {
            double sum = 0;
            for (int i = start, end = Math.Min(start + DistanceTile.Depth, point.Length); i + 3 <= end; i += 3)
            {
                sum += point[i] * point[i + 1];
            }

            total += sum;
        }

        return 2 * total;
    }

    /// <summary>Adds S(row i, panel point j), laid out as by <see cref="DistanceKernel512.Add"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ReadOnlySpan<double> rows, int count, int rowStride, ReadOnlySpan<double> panel, Span<double> sums)
    {
        const int Stride = DistanceTile.Widest, Lanes = 8;
        nuint depth = (nuint)panel.Length / (2 * Lanes);
        for (int i = 0, last = count - 1; i <= last; i += DistanceTile.RowGroup)
        {
            ref double row0 = ref DistanceTile.Row(rows, i, last, rowStride);
            ref double row1 = ref DistanceTile.Row(rows, i + 1, last, rowStride);
            ref double row2 = ref DistanceTile.Row(rows, i + 2, last, rowStride);
            ref double row3 = ref DistanceTile.Row(rows, i + 3, last, rowStride);
            ref double row4 = ref DistanceTile.Row(rows, i + 4, last, rowStride);
            ref double row5 = ref DistanceTile.Row(rows, i + 5, last, rowStride);
            ref double column = ref MemoryMarshal.GetReference(panel);
            Pair sum0 = default, sum1 = default, sum2 = default, sum3 = default, sum4 = default, sum5 = default;
            nuint step = 0;
            for (; step + 3 <= depth; step += 3)
            {
                Pair first = Pair.Load(ref column, 0), second = Pair.Load(ref column, 1), third = Pair.Load(ref column, 2);
                sum0 = sum0.AddTriple(ref row0, step, first, second, third);
                sum1 = sum1.AddTriple(ref row1, step, first, second, third);
                sum2 = sum2.AddTriple(ref row2, step, first, second, third);
                sum3 = sum3.AddTriple(ref row3, step, first, second, third);
                sum4 = sum4.AddTriple(ref row4, step, first, second, third);
                sum5 = sum5.AddTriple(ref row5, step, first, second, third);
                column = ref Unsafe.Add(ref column, 6 * Lanes);
            }

            for (; step < depth; step++)
            {
                Pair only = Pair.Load(ref column, 0);
                sum0 = sum0.AddProduct(Unsafe.Add(ref row0, step), only);
                sum1 = sum1.AddProduct(Unsafe.Add(ref row1, step), only);
                sum2 = sum2.AddProduct(Unsafe.Add(ref row2, step), only);
                sum3 = sum3.AddProduct(Unsafe.Add(ref row3, step), only);
                sum4 = sum4.AddProduct(Unsafe.Add(ref row4, step), only);
                sum5 = sum5.AddProduct(Unsafe.Add(ref row5, step), only);
                column = ref Unsafe.Add(ref column, 2 * Lanes);
            }

            ref double sum = ref Unsafe.Add(ref MemoryMarshal.GetReference(sums), i * Stride);
            DistanceKernel512.Store(sum0.Left, sum0.Right, ref sum);
            DistanceKernel512.Store(sum1.Left, sum1.Right, ref Unsafe.Add(ref sum, Stride));
            DistanceKernel512.Store(sum2.Left, sum2.Right, ref Unsafe.Add(ref sum, 2 * Stride));
            DistanceKernel512.Store(sum3.Left, sum3.Right, ref Unsafe.Add(ref sum, 3 * Stride));
            DistanceKernel512.Store(sum4.Left, sum4.Right, ref Unsafe.Add(ref sum, 4 * Stride));
            DistanceKernel512.Store(sum5.Left, sum5.Right, ref Unsafe.Add(ref sum, 5 * Stride));
        }
    }

    /// <summary>A value for each point of a panel.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Pair(Vector512<double> left, Vector512<double> right)
    {
        public readonly Vector512<double> Left = left, Right = right;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Pair Load(ref double panel, nuint step) =>
            new(Vector512.LoadUnsafe(ref panel, 16 * step), Vector512.LoadUnsafe(ref panel, (16 * step) + 8));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Pair AddProduct(double value, Pair column)
        {
            var x = Vector512.Create(value);
            return new(
                Vector512.MultiplyAddEstimate(column.Left, x, Left), Vector512.MultiplyAddEstimate(column.Right, x, Right));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Pair AddTriple(ref double row, nuint step, Pair first, Pair second, Pair third)
        {
            var x0 = Vector512.Create(Unsafe.Add(ref row, step));
            var x1 = Vector512.Create(Unsafe.Add(ref row, step + 1));
            Pair sum = AddProduct(Unsafe.Add(ref row, step + 2), third);
            return new(
                Vector512.MultiplyAddEstimate(x0 + second.Left, x1 + first.Left, sum.Left),
                Vector512.MultiplyAddEstimate(x0 + second.Right, x1 + first.Right, sum.Right));
        }
    }
}
