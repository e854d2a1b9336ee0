using System.Numerics;
using System.Numerics.Tensors;
using Isometry.Dense;
using Isometry.Sampling;

namespace Isometry.Ensembles;

/// <summary>Independent entries of one law: entry (i, j) is the law's value at position i of line j.</summary>
internal sealed class IndependentColumns<T>(Draw draw, Law law) : ColumnSource<T>(draw.Spec.M, draw.Spec.N)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly ulong key = draw.EntryKey;
    private readonly ColumnSigns? signs = draw.Signs;

    public override void Fill(int column, Span<T> entries)
    {
        law.Fill(new WordLine(key, (uint)column), 0, entries);
        if (signs?.IsNegative(column) == true)
        {
            // Subtracting keeps zeros positive, as they are when they are stored as bits.
            TensorPrimitives.Subtract(T.Zero, entries, entries);
        }
    }
}
