using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Isometry.Kernels;

/// <summary>One call of a kernel: a few input vectors times some columns of one panel.</summary>
/// <typeparam name="T">float or double.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051", Justification = "Only fields can hold references.")]
public ref struct Tile<T>
{
    /// <summary>The panel's first column to use.</summary>
    public ref T Panel;

    /// <summary>The matching element of the first input vector, or the first look-up table.</summary>
    public ref T Input;

    /// <summary>The panel's first row in the first output vector.</summary>
    public ref T Output;

    /// <summary>How many columns, or tables for each input.</summary>
    public nuint Depth;

    /// <summary>Elements from one input vector to the next.</summary>
    public nuint InputStride;

    /// <summary>Elements from one output vector to the next.</summary>
    public nuint OutputStride;

    /// <summary>The row of the panel at which its last register starts.</summary>
    public nuint LastVectorRow;

    /// <summary>How many input vectors.</summary>
    public int Inputs;

    /// <summary>How many registers a column of the panel fills.</summary>
    public int Vectors;

    /// <summary>Whether to add to the output, and not replace it.</summary>
    public bool Accumulate;
}
