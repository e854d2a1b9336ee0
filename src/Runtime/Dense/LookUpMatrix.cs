using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Isometry.Kernels;
using Isometry.Numerics;

namespace Isometry.Dense;

/// <summary>
/// Signs at one bit an entry, or ternary entries at two. A few columns' bits index a register that holds every sum those
/// columns can make of an input, so one permute and one add replace up to four multiply-adds.
/// </summary>
internal sealed class LookUpMatrix<T> : PackedMatrix<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly PanelLayout layout;
    private readonly AlignedArray<T> storage;
    private readonly LookUpCode<T> code;
    private readonly TileKernel<T> fullTiles;
    private readonly TileKernel<T> anyTiles;
    private readonly int blockColumns;
    private readonly int wordColumns;

    public LookUpMatrix(ProductPlan plan, T magnitude, Kernel?[] kernels)
        : base(plan)
    {
        layout = new PanelLayout(plan);
        storage = new AlignedArray<T>(layout.Length);
        code = new LookUpCode<T>(plan, magnitude);
        anyTiles = GeneralTiles.LookingUp<T>(plan.Bits);
        fullTiles = ProductKernel.Find<TileKernel<T>>(kernels, plan) ?? anyTiles;
        (blockColumns, wordColumns) = (plan.BlockColumns, plan.WordColumns);
    }

    public override void SetColumn(int column, ReadOnlySpan<T> entries)
    {
        using var words = new Scratch<T>(entries.Length);
        layout.CopyColumn(storage.Span, column / wordColumns, words.Span);
        code.Encode(entries, column % wordColumns, words.Span);
        layout.SetColumn(storage.Span, column / wordColumns, words.Span);
    }

    public override void SetRows(int firstRow, ReadOnlySpan<T> entries)
    {
        var (count, length) = (entries.Length / Plan.Columns, Plan.Words);
        using var words = new Scratch<T>(count * length);
        for (int i = 0; i < count; i++)
        {
            code.EncodeRow(entries.Slice(i * Plan.Columns, Plan.Columns), words.Span.Slice(i * length, length));
        }

        layout.SetRows(storage.Span, firstRow, words.Span);
    }

    public override void CopyColumn(int column, Span<T> entries)
    {
        layout.CopyColumn(storage.Span, column / wordColumns, entries);
        code.Decode(entries, column % wordColumns);
    }

    public override void Apply(ReadOnlySpan<T> x, Span<T> y) => ApplyBatch(x, y);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ApplyBatch(ReadOnlySpan<T> xs, Span<T> ys)
    {
        var (rows, columns) = (Plan.Rows, Plan.Columns);
        int count = ys.Length / rows;
        Span<T> space = stackalloc T[(ProductPlan.TableBytes + CacheLine.Bytes) / Unsafe.SizeOf<T>()];
        ref T tables = ref space[CacheLine.Offset(ref space[0])];
        var tile = new Tile<T>
        {
            Matrix = ref storage.First,
            InputOrigin = ref tables,
            OutputOrigin = ref MemoryMarshal.GetReference(ys),
            OutputStride = (nuint)rows,
        };
        for (int input = 0; input < count; input += tile.Inputs)
        {
            tile.Inputs = Math.Min(ProductPlan.TileInputs, count - input);
            TileKernel<T> kernel = tile.Inputs == ProductPlan.TileInputs ? fullTiles : anyTiles;
            for (int column = 0, width; column < columns; column += width)
            {
                width = Math.Min(blockColumns, columns - column);
                ref T x = ref Unsafe.Add(ref MemoryMarshal.GetReference(xs), (input * columns) + column);
                tile.Depth = (nuint)SumTables.Build(ref x, tile.Inputs, columns, width, code.Patterns, ref tables);
                tile.Accumulate = column > 0;
                int word = column / wordColumns;
                foreach (Panel panel in layout.Panels)
                {
                    layout.Aim(ref tile, panel, word, input);
                    kernel.Run(tile);
                }
            }
        }
    }
}
