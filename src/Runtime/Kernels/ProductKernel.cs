using System.ComponentModel;

namespace Isometry.Kernels;

/// <summary>A kernel for a stored matrix of one shape.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ProductKernel : Kernel
{
    private readonly (int Rows, int Columns, int Layout) shape;

    private protected ProductKernel(int rows, int columns, int layout) => shape = (rows, columns, layout);

    internal static TKernel? Find<TKernel>(Kernel?[] kernels, ProductPlan plan)
        where TKernel : ProductKernel =>
        kernels.OfType<TKernel>().FirstOrDefault(kernel => kernel.shape == (plan.Rows, plan.Columns, ProductPlan.Version));
}

/// <summary>Multiplies one register tile of a batch.</summary>
/// <typeparam name="T">float or double.</typeparam>
/// <param name="rows">The matrix's rows, or 0 in a kernel for any shape.</param>
/// <param name="columns">The matrix's columns, or 0 in a kernel for any shape.</param>
/// <param name="layout">The version of the storage layout that the kernel reads.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TileKernel<T>(int rows, int columns, int layout) : ProductKernel(rows, columns, layout)
{
    /// <summary>Computes the tile.</summary>
    public abstract void Run(in Tile<T> tile);
}

/// <summary>Multiplies one vector by the whole matrix.</summary>
/// <typeparam name="T">float or double.</typeparam>
/// <param name="rows">The matrix's rows.</param>
/// <param name="columns">The matrix's columns.</param>
/// <param name="layout">The version of the storage layout that the kernel reads.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class VectorKernel<T>(int rows, int columns, int layout) : ProductKernel(rows, columns, layout)
{
    /// <summary>Computes y = Ax, given the first element of each.</summary>
    public abstract void Run(ref T a, ref T x, ref T y);
}
