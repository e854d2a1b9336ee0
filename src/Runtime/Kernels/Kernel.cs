using System.ComponentModel;

namespace Isometry.Kernels;

/// <summary>An inner loop that the generator wrote. This namespace serves generated code, and checks no arguments.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Kernel
{
    private protected Kernel()
    {
    }
}
