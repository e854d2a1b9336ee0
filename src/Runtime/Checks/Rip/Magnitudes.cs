using System.Numerics;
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
        int i = 0;
        for (; typeof(T) == typeof(double) && i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var some = new Vector<double>(Vectors.Parts(values)[i..]);
            (some * some).CopyTo(squares[i..]);
        }

        for (; i < values.Length; i++)
        {
            squares[i] = Scalars.SquaredAbs(values[i]);
        }
    }
}
