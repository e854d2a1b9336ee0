using System.Numerics;
using Isometry.Kernels;

namespace Isometry.Structured;

/// <summary>The ensembles that are transforms, never stored matrices. Each applies its own column signs.</summary>
internal static class StructuredEnsembles
{
    public static LinearOperator<T> Real<T>(Draw draw, Kernel?[] kernels)
        where T : unmanaged, IFloatingPointIeee754<T> => throw new NotSupportedException($"{draw} {kernels}");

    public static LinearOperator<TComplex> ComplexFourier<TComplex, T>(Draw draw, Kernel?[] kernels)
        where TComplex : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T> => throw new NotSupportedException($"{draw} {kernels}");
}
