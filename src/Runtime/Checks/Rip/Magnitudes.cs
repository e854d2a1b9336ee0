using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Isometry.LinearAlgebra;

namespace Isometry.Checks;

internal static class Magnitudes
{
    /// <summary>Writes |xᵢ|², for double or Complex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Square<T>(ReadOnlySpan<T> values, Span<double> squares)
        where T : unmanaged
    {
        if (typeof(T) == typeof(double))
        {
            TensorPrimitives.Multiply(Vectors.Parts(values), Vectors.Parts(values), squares);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            squares[i] = Scalars.SquaredAbs(values[i]);
        }
    }
}
