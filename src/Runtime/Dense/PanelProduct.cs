using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Isometry.Kernels;

namespace Isometry.Dense;

/// <summary>The cache blocking around the multiplying tiles: a slab of the matrix stays in cache while a run of inputs passes.</summary>
internal sealed class PanelProduct<T>
    where T : unmanaged
{
    // Long enough to repay loading a slab, and short enough that the run's outputs are still cached for the next.
    private const int RunInputs = 64 * ProductPlan.TileInputs;

    private readonly TileKernel<T> fullTiles;
    private readonly TileKernel<T> anyTiles;
    private readonly int rows;
    private readonly int blockColumns;
    private readonly int slabPanels;

    public PanelProduct(ProductPlan plan, Kernel?[] kernels)
    {
        Layout = new PanelLayout(plan);
        anyTiles = GeneralTiles.Multiplying<T>(plan.Bits);
        fullTiles = ProductKernel.Find<TileKernel<T>>(kernels, plan) ?? anyTiles;
        (rows, blockColumns) = (plan.Rows, plan.BlockColumns);
        int panelRows = ProductPlan.TileVectors(plan.Bits) * plan.Lanes;
        slabPanels = Math.Max(1, ProductPlan.SlabBytes / plan.ElementBytes / panelRows / blockColumns);
    }

    public PanelLayout Layout { get; }

    /// <summary>Multiplies the first <paramref name="columns"/> of the stored matrix by as many elements of each input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ref T storage, int columns, ReadOnlySpan<T> xs, int inputStride, Span<T> ys, bool accumulate)
    {
        int count = ys.Length / rows;
        Panel[] panels = Layout.Panels;
        var tile = new Tile<T>
        {
            Matrix = ref storage,
            InputOrigin = ref MemoryMarshal.GetReference(xs),
            OutputOrigin = ref MemoryMarshal.GetReference(ys),
            InputStride = (nuint)inputStride,
            OutputStride = (nuint)rows,
        };
        for (int run = 0, end; run < count; run = end)
        {
            end = run + Math.Min(RunInputs, count - run);
            for (int slab = 0; slab < panels.Length; slab += slabPanels)
            {
                for (int column = 0; column < columns; column += (int)tile.Depth)
                {
                    tile.Depth = (nuint)Math.Min(blockColumns, columns - column);
                    tile.Accumulate = accumulate || column > 0;
                    for (int input = run; input < end; input += tile.Inputs)
                    {
                        tile.Inputs = Math.Min(ProductPlan.TileInputs, end - input);
                        tile.InputOffset = (input * inputStride) + column;
                        TileKernel<T> kernel = tile.Inputs == ProductPlan.TileInputs ? fullTiles : anyTiles;
                        foreach (Panel panel in panels.AsSpan(slab, Math.Min(slabPanels, panels.Length - slab)))
                        {
                            Layout.Aim(ref tile, panel, column, input);
                            kernel.Run(tile);
                        }
                    }
                }
            }
        }
    }
}
