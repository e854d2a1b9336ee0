using System.Numerics;
using System.Numerics.Tensors;
using Isometry.Dense;
using Isometry.Kernels;
using Isometry.Numerics;
using Isometry.Sampling;
using static System.FormattableString;

namespace Isometry.Ensembles;

/// <summary>
/// Rows of a uniformly random orthogonal matrix, by Stewart's method (1980): row i is ±H₀H₁⋯Hᵢ eᵢ, where Hₖ reflects eₖ onto
/// a Gaussian direction in the coordinates from k on. It takes about 2m²n operations.
/// </summary>
internal static class HaarRows
{
    private const long MostEntries = 1 << 26;

    public static LinearOperator<T> Draw<T>(Draw draw, Kernel?[] kernels)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var (_, m, n) = draw.Spec;
        if ((long)m * n > MostEntries)
        {
            throw new ArgumentException(Invariant(
                $"An Orthogonal matrix holds at most {MostEntries} entries, and {m} × {n} is more. Rotation has no such limit."));
        }

        double[][] normals = [.. Enumerable.Range(0, m).Select(k => Normal(new WordLine(draw.EntryKey, (uint)k), n - k))];
        var scales = new double[n];
        scales.AsSpan().Fill(Math.Sqrt((double)n / m));
        draw.Signs?.Fill<double>(scales, scales[0]);

        var entries = new T[m * n];
        int width = m < Householder.Width() ? 1 : Householder.Width();
        using var strip = new Scratch<double>(n * width);
        for (int first = 0; first < m; first += width)
        {
            int count = Math.Min(width, m - first);
            strip.Span.Clear();
            for (int k = first + count - 1; k >= 0; k--)
            {
                if (k >= first)
                {
                    strip.Span[(k * width) + k - first] = normals[k][0] < 0 ? 1 : -1;
                }

                Householder.Apply(normals[k], strip.Span[(k * width)..]);
            }

            for (int j = 0; j < n; j++)
            {
                for (int i = 0; i < count; i++)
                {
                    entries[((first + i) * n) + j] = T.CreateTruncating(strip.Span[(j * width) + i] * scales[j]);
                }
            }
        }

        return StoredOperator<T>.FromRows(entries, m, n, kernels);
    }

    /// <summary>The v of H = I − vvᵀ.</summary>
    private static double[] Normal(WordLine line, int length)
    {
        var normal = new double[length];
        Law.Gaussian().Fill<double>(line, 0, normal);
        double squares = 0;
        foreach (double value in normal)
        {
            squares += value * value;
        }

        double norm = Math.Sqrt(squares);
        normal[0] += double.CopySign(norm, normal[0]);
        TensorPrimitives.Divide<double>(normal, Math.Sqrt(norm * Math.Abs(normal[0])), normal);
        return normal;
    }
}
