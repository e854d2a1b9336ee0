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
        return [.. Enumerable.Range(0, length).Select(_ => Element<T>.From(scale * new Complex(random.NextGaussian(), random.NextGaussian())))];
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
}
