using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Isometry.Kernels;

/// <summary>One call of a kernel: a few input vectors times some columns of one panel.</summary>
/// <typeparam name="T">float or double.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Tile<T>
{
    // The driver holds the origins still and moves the offsets.
    internal ref T Matrix;
    internal ref T InputOrigin;
    internal ref T OutputOrigin;
    internal ref T PatternOrigin;
    internal nint PanelOffset;
    internal nint InputOffset;
    internal nint OutputOffset;

    /// <summary>The panel's first column to use.</summary>
    public readonly ref T Panel => ref Unsafe.Add(ref Matrix, PanelOffset);

    /// <summary>The matching element of the first input vector.</summary>
    public readonly ref T Input => ref Unsafe.Add(ref InputOrigin, InputOffset);

    /// <summary>The panel's first row in the first output vector.</summary>
    public readonly ref T Output => ref Unsafe.Add(ref OutputOrigin, OutputOffset);

    /// <summary>What look-up tables are built from and scaled by, in a tile that uses them.</summary>
    public readonly ref T Patterns => ref PatternOrigin;

    /// <summary>How many columns.</summary>
    public nuint Depth { get; internal set; }

    /// <summary>Elements from one input vector to the next.</summary>
    public nuint InputStride { get; internal set; }

    /// <summary>Elements from one output vector to the next.</summary>
    public nuint OutputStride { get; internal set; }

    /// <summary>The row of the panel at which its last register starts.</summary>
    public nuint LastVectorRow { get; internal set; }

    /// <summary>How many input vectors.</summary>
    public int Inputs { get; internal set; }

    /// <summary>How many registers a column of the panel fills.</summary>
    public int Vectors { get; internal set; }

    /// <summary>Whether to add to the output, and not replace it.</summary>
    public bool Accumulate { get; internal set; }

    /// <summary>Whether to prefetch the next tile's inputs. One panel does that for all that share them.</summary>
    public bool FetchesAhead { get; internal set; }
}
