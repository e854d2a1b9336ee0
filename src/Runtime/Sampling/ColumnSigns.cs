using System.Numerics;

namespace Isometry.Sampling;

/// <summary>The diagonal of D in A·D. It is the same for every distribution.</summary>
internal readonly struct ColumnSigns(ulong seed)
{
    private readonly WordLine line = new(Seeds.Derive(seed, "column signs"), 0);

    public bool IsNegative(int column) => (int)line[column] < 0;

    /// <summary>Writes ±magnitude for the first columns.</summary>
    public void Fill<T>(Span<T> signs, double magnitude = 1)
        where T : unmanaged, IFloatingPointIeee754<T> => Law.Signs(magnitude).Fill(line, 0, signs);
}
