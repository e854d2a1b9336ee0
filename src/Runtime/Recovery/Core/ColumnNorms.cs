using System.Diagnostics.CodeAnalysis;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Isometry.LinearAlgebra;
using Isometry.Numerics;
using static System.FormattableString;

namespace Isometry.Recovery;

/// <summary>
/// The lengths of an operator's columns, which are measured on its first use and kept for as long as it lives. Those of a
/// large operator that only has products are estimates, which affect the steps of a convex solver but not its problem.
/// </summary>
internal sealed class ColumnNorms
{
    private const int Probes = 64;
    private const int MostExactProducts = 256;
    private const long MostExactEntries = 1 << 24;

    private static readonly ConditionalWeakTable<object, ColumnNorms> Known = [];

    private ColumnNorms(double[] lengths)
    {
        Largest = TensorPrimitives.Max<double>(lengths) is double largest && double.IsNormal(largest) ? largest : 1;
        Lengths = Array.ConvertAll(lengths, length => double.IsNormal(length) ? length : Largest);
        Reciprocals = Array.ConvertAll(Lengths, length => 1 / length);
    }

    /// <summary>
    /// What each column is divided by. A zero column stays zero whatever that is, so it gets <see cref="Largest"/>.
    /// </summary>
    public double[] Lengths { get; }

    public double[] Reciprocals { get; }

    /// <summary>The greatest length, or 1 if all are zero.</summary>
    public double Largest { get; }

    /// <summary>The scales that turn unit columns back into the caller's, up to a common factor.</summary>
    public double[] Relative() => Array.ConvertAll(Lengths, length => length / Largest);

    /// <summary>Measures an operator, or recalls it.</summary>
    /// <param name="owner">The caller's operator.</param>
    /// <param name="op">The same over double or Complex.</param>
    /// <param name="cancellationToken">Stops the measurement.</param>
    public static ColumnNorms Of<T>(object owner, LinearOperator<T> op, CancellationToken cancellationToken)
        where T : unmanaged
    {
        if (!Known.TryGetValue(owner, out ColumnNorms? norms))
        {
            bool exact = Math.Min(op.Rows, op.Columns) <= MostExactProducts || (long)op.Rows * op.Columns <= MostExactEntries;
            norms = new ColumnNorms(
                HasUnitColumns(op) ? [.. Enumerable.Repeat(1.0, op.Columns)]
                : op.HasCheapColumns || (exact && op.Columns <= op.Rows) ? FromColumns(op, cancellationToken)
                : FromAdjoint(op, exact, cancellationToken));
            Known.TryAdd(owner, norms);
        }

        return norms;
    }

    private static bool HasUnitColumns<T>(LinearOperator<T> op)
        where T : unmanaged => op.Draw?.Spec.Distribution switch
        {
            Distribution.Rademacher or Distribution.SparseJl => true,
            Distribution.Hadamard => int.IsPow2(op.Columns),
            Distribution.Fourier => Element<T>.IsComplex,
            _ => false,
        };

    private static double[] FromColumns<T>(LinearOperator<T> op, CancellationToken cancellationToken)
        where T : unmanaged
    {
        var lengths = new double[op.Columns];
        using var column = new Scratch<T>(op.Rows);
        for (int j = 0; j < lengths.Length; j++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            op.CopyColumnCore(j, column.Span);
            lengths[j] = Vectors.Norm<T>(column.Span);
            if (!double.IsFinite(lengths[j]))
            {
                ThrowNotFinite(op);
            }
        }

        return lengths;
    }

    /// <summary>
    /// Sums |Aᴴg|² over the unit vectors g, which is exact, or averages it over random signs (Hutchinson 1990).
    /// </summary>
    private static double[] FromAdjoint<T>(LinearOperator<T> op, bool exact, CancellationToken cancellationToken)
        where T : unmanaged
    {
        var squares = new double[op.Columns];
        using Scratch<T> probe = new(op.Rows), product = new(op.Columns);
        var random = new RandomStream(Seeds.Derive(0, "column norms"));
        double unit = 0;
        for (int count = 0; count < (exact ? op.Rows : Probes); count++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int i = 0; i < op.Rows; i++)
            {
                probe.Span[i] = Scalars.FromReal<T>(!exact ? random.NextSign() / Math.Sqrt(Probes) : i == count ? 1 : 0);
            }

            op.ApplyAdjointCore(probe.Span, product.Span);

            // The squares are kept in units of the largest entry so far, so that they neither overflow nor vanish.
            double largest = Math.Abs(TensorPrimitives.MaxMagnitude(Vectors.Parts<T>(product.Span)));
            if (!double.IsFinite(largest))
            {
                ThrowNotFinite(op);
            }

            if (largest > unit && double.IsNormal(largest))
            {
                Vectors.Scale<double>(squares, unit / largest * (unit / largest));
                unit = largest;
            }

            Vectors.Scale(product.Span, unit > 0 ? 1 / unit : 0);
            for (int j = 0; j < squares.Length; j++)
            {
                squares[j] += Scalars.SquaredAbs(product.Span[j]);
            }
        }

        if (!exact)
        {
            ShrinkTowardsMean(squares);
        }

        TensorPrimitives.Sqrt<double>(squares, squares);
        Vectors.Scale<double>(squares, unit);
        return squares;
    }

    /// <summary>
    /// Takes out the share of the spread that sampling explains (James and Stein 1961), so equal columns stay equal.
    /// </summary>
    private static void ShrinkTowardsMean(double[] squares)
    {
        const double Noise = 2.0 / Probes;
        double[] logs = [.. squares.Where(square => square > 0).Select(square => Math.Log(square))];
        double mean = logs.DefaultIfEmpty().Average();
        double spread = logs.DefaultIfEmpty().Average(log => (log - mean) * (log - mean));
        double kept = Math.Max(0, 1 - (Noise / spread));
        for (int j = 0; j < squares.Length; j++)
        {
            double deviation = Math.Log(squares[j]) - mean;
            if (Math.Abs(deviation) < 7 * Math.Sqrt(Noise))
            {
                squares[j] = Math.Exp(mean + (kept * deviation));
            }
        }
    }

    // Zero times NaN is NaN, so every product shows the fault: the adjoint in its column, and the operator in its row.
    [DoesNotReturn]
    private static void ThrowNotFinite<T>(LinearOperator<T> op)
        where T : unmanaged
    {
        T[] left = new T[op.Rows], right = new T[op.Columns];
        Array.Fill(left, Element<T>.One);
        op.ApplyAdjointCore(left, right);
        int column = Element<T>.IndexOfNonFinite(right);
        Array.Fill(right, Element<T>.One);
        op.ApplyCore(right, left);
        int row = Element<T>.IndexOfNonFinite(left);
        string place = row < 0 && column < 0 ? "the length of a column overflows"
            : row < 0 ? Invariant($"it has NaN or infinity in column {column}")
            : column < 0 ? Invariant($"it has NaN or infinity in row {row}")
            : Invariant($"it has NaN or infinity in row {row}, column {column}");
        throw new ArgumentException($"op must be finite, but {place}.", nameof(op));
    }
}
