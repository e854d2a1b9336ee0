using System.Numerics;
using Isometry.Numerics;

namespace Isometry.Tests;

/// <summary>Scalar loops over complex doubles, which the checks are compared with.</summary>
internal static class Plain
{
    public static T[] Gaussian<T>(int length, ulong seed, double deviation = 1)
        where T : unmanaged
    {
        var random = new RandomStream(seed);
        double scale = deviation / Math.Sqrt(Element<T>.Parts);
        return [.. Enumerable.Range(0, length).Select(_ => Element<T>.From(scale * Next()))];

        Complex Next() => new(random.NextGaussian(), random.NextGaussian());
    }

    public static ILinearOperator<T> Matrix<T>(int rows, int columns, ulong seed)
        where T : unmanaged => Operators.Dense<T>(Gaussian<T>(rows * columns, seed, 1 / Math.Sqrt(rows)), rows, columns);

    public static Complex[][] Rows<T>(T[] values, int length)
        where T : unmanaged => [.. values.Select(Element<T>.ToComplex).Chunk(length)];

    public static Complex[] Times(Complex[][] matrix, Complex[] x)
    {
        var product = new Complex[matrix.Length];
        for (int i = 0; i < matrix.Length; i++)
        {
            for (int j = 0; j < x.Length; j++)
            {
                product[i] += matrix[i][j] * x[j];
            }
        }

        return product;
    }

    public static Complex Dot(Complex[] x, Complex[] y)
    {
        Complex sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += Complex.Conjugate(x[i]) * y[i];
        }

        return sum;
    }

    /// <summary>‖Ax‖²/‖x‖² − 1.</summary>
    public static double Error(Complex[][] matrix, Complex[] x)
    {
        double largest = x.Max(Complex.Abs);
        Complex[] unit = [.. x.Select(value => new Complex(value.Real / largest, value.Imaginary / largest))];
        Complex[] image = Times(matrix, unit);
        return (Dot(image, image).Real / Dot(unit, unit).Real) - 1;
    }

    /// <summary>The error of every pair of distinct points.</summary>
    public static Dictionary<(int, int), double> PairErrors<T>(ILinearOperator<T> op, T[] points)
        where T : unmanaged
    {
        Complex[][] matrix = Rows(op.ToArray(), op.Columns), rows = Rows(points, op.Columns);
        return (from j in Enumerable.Range(0, rows.Length)
                from i in Enumerable.Range(0, j)
                where !rows[i].SequenceEqual(rows[j])
                select KeyValuePair.Create((i, j), Error(matrix, [.. rows[i].Zip(rows[j], Complex.Subtract)]))).ToDictionary();
    }

    /// <summary>The extreme eigenvalues of a Hermitian matrix, by Jacobi's rotations on its real form.</summary>
    public static (double Least, double Greatest) Eigenvalues(int size, Func<int, int, Complex> entry)
    {
        int n = 2 * size;
        var a = new double[n, n];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                Complex value = entry(i, j);
                (a[i, j], a[i + size, j + size], a[i + size, j], a[i, j + size]) =
                    (value.Real, value.Real, value.Imaginary, -value.Imaginary);
            }
        }

        for (int step = 0; step < 12 * n * n; step++)
        {
            int p = step / n % n, q = step % n;
            if (p < q && Math.Abs(a[p, q]) > 1e-17 * (Math.Abs(a[p, p]) + Math.Abs(a[q, q])))
            {
                var (sin, cos) = Math.SinCos(Math.Atan(2 * a[p, q] / (a[q, q] - a[p, p])) / 2);
                for (int i = 0; i < n; i++)
                {
                    (a[i, p], a[i, q]) = ((cos * a[i, p]) - (sin * a[i, q]), (sin * a[i, p]) + (cos * a[i, q]));
                }

                for (int i = 0; i < n; i++)
                {
                    (a[p, i], a[q, i]) = ((cos * a[p, i]) - (sin * a[q, i]), (sin * a[p, i]) + (cos * a[q, i]));
                }
            }
        }

        double[] diagonal = [.. Enumerable.Range(0, n).Select(i => a[i, i])];
        return (diagonal.Min(), diagonal.Max());
    }

    public static Complex[][] Columns<T>(ILinearOperator<T> op)
        where T : unmanaged
    {
        Complex[][] rows = Rows(op.ToArray(), op.Columns);
        return [.. Enumerable.Range(0, op.Columns).Select(j => rows.Select(row => row[j]).ToArray())];
    }

    /// <summary>The two one-sided constants, from the eigenvalues of every support.</summary>
    public static (double Stretch, double Shrink) Rip<T>(ILinearOperator<T> op, int k)
        where T : unmanaged
    {
        Complex[][] columns = Columns(op);
        var spectra = Enumerable.Range(0, 1 << op.Columns).Where(mask => int.PopCount(mask) == k)
            .Select(mask => columns.Where((_, j) => ((mask >> j) & 1) == 1).ToArray())
            .Select(block => Eigenvalues(k, (i, j) => Dot(block[i], block[j]))).ToList();
        return (spectra.Max(spectrum => spectrum.Greatest) - 1, 1 - spectra.Min(spectrum => spectrum.Least));
    }

    /// <summary>‖Ax‖² − 1 by the operator's own product.</summary>
    public static double Attained<T>(ILinearOperator<T> op, T[] x)
        where T : unmanaged
    {
        var y = new T[op.Rows];
        op.Apply(x, y);
        Assert.Equal(1, x.Sum(value => Math.Pow(Element<T>.ToComplex(value).Magnitude, 2)), 20 * Element<T>.Roundoff);
        return y.Sum(value => Math.Pow(Element<T>.ToComplex(value).Magnitude, 2)) - 1;
    }

    /// <summary>Twice the stated interval, which a right answer misses once in 10,000 seeds.</summary>
    public static void AssertCovers(double expected, Sampled sampled) =>
        Assert.InRange(expected, (2 * sampled.Lower) - sampled.Value, (2 * sampled.Upper) - sampled.Value);
}
