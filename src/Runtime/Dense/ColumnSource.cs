using System.Numerics;
using Isometry.Kernels;

namespace Isometry.Dense;

/// <summary>A random matrix, any column of which can be drawn alone and from any thread.</summary>
internal abstract class ColumnSource<T>(int rows, int columns)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public Alphabet Alphabet { get; init; }

    /// <summary>The size of every non-zero entry, unless the alphabet is real.</summary>
    public T Magnitude { get; init; }

    public abstract void Fill(int column, Span<T> entries);

    public LinearOperator<T> ToOperator(Storage storage, Kernel?[] kernels) =>
        storage.IsRedrawn(PackedMatrix<T>.PlanFor(Rows, Columns, Alphabet))
            ? new RedrawnOperator<T>(this)
            : StoredOperator<T>.FromColumns(this, kernels);
}
