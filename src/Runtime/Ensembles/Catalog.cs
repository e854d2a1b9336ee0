using System.Numerics;
using Isometry.Kernels;
using Isometry.Sampling;
using Isometry.Structured;

namespace Isometry.Ensembles;

/// <summary>Which operator serves each distribution.</summary>
internal static class Catalog
{
    public static LinearOperator<T> Real<T>(Draw draw, Kernel?[] kernels)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var (distribution, m, n) = draw.Spec;
        if (distribution >= Distribution.Hadamard)
        {
            return StructuredEnsembles.Real<T>(draw, kernels);
        }

        Law law = distribution switch
        {
            Distribution.Gaussian => Law.Gaussian(1 / Math.Sqrt(m)),
            Distribution.Rademacher => Law.Signs(1 / Math.Sqrt(m)),
            Distribution.Achlioptas => Law.Ternary(Math.Sqrt(3.0 / m)),
            Distribution.Uniform => Law.Uniform(Math.Sqrt(3.0 / m)),
            Distribution.Cauchy => Law.Cauchy,
            Distribution.Stable => Law.Stable(draw.Spec.Alpha!.Value),
            _ => throw new NotSupportedException(),
        };
        T[] columns = new T[m * n], entries = new T[m * n];
        for (int j = 0; j < n; j++)
        {
            law.Fill(new WordLine(Seeds.Derive(draw.Seed, distribution.ToString()), (uint)j), 0, columns.AsSpan(j * m, m));
        }

        Numerics.Transposition.Copy<T>(columns, n, m, m, entries, n);
        return new PlainOperator<T>(entries, m, n);
    }

    public static LinearOperator<TComplex> Complex<TComplex, T>(Draw draw, Kernel?[] kernels)
        where TComplex : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T> =>
        StructuredEnsembles.ComplexFourier<TComplex, T>(draw, kernels);
}
