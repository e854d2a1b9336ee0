using System.Numerics;
using Isometry.Numerics;

namespace Isometry.Tests.Structured;

/// <summary>Works an operator of any element type through Complex vectors.</summary>
internal static class Probe
{
    public static double Tolerance<T>()
        where T : unmanaged => 30 * Element<T>.Roundoff;

    public static T[] Noise<T>(int length, ulong seed = 1)
        where T : unmanaged
    {
        var random = new RandomStream(seed);
        return [.. Enumerable.Range(0, length).Select(_ => Element<T>.From(new(random.NextGaussian(), random.NextGaussian())))];
    }

    public static Complex[] Wide<T>(this T[] values)
        where T : unmanaged => Array.ConvertAll(values, Element<T>.ToComplex);

    /// <summary>Ax, written over NaN so that a missed element shows.</summary>
    public static T[] Of<T>(this ILinearOperator<T> op, T[] x)
        where T : unmanaged
    {
        T[] y = Poisoned<T>(op.Rows);
        op.Apply(x, y);
        return y;
    }

    public static T[] AdjointOf<T>(this ILinearOperator<T> op, T[] y)
        where T : unmanaged
    {
        T[] x = Poisoned<T>(op.Columns);
        op.ApplyAdjoint(y, x);
        return x;
    }

    public static double SquaredNorm(IEnumerable<Complex> values) => values.Sum(value => (value * Complex.Conjugate(value)).Real);

    public static Complex Inner(Complex[] left, Complex[] right) =>
        left.Zip(right, (a, b) => a * Complex.Conjugate(b)).Aggregate(Complex.Add);

    /// <summary>The distance is within a share of the expected norm, or of <paramref name="least"/> if that is larger.</summary>
    public static void AssertClose(Complex[] expected, Complex[] actual, double tolerance, object what, double least = 0)
    {
        Assert.Equal(expected.Length, actual.Length);
        double error = Math.Sqrt(SquaredNorm(expected.Zip(actual, Complex.Subtract)));
        double size = Math.Max(least, Math.Sqrt(SquaredNorm(expected)));
        Assert.True(error <= tolerance * size, $"{what}: an error of {error:G3} in a norm of {size:G3}.");
    }

    /// <summary>The entries, the product and the adjoint all agree with direct sums over a row-major matrix.</summary>
    public static void AssertIs<T>(Complex[] matrix, ILinearOperator<T> op, object what)
        where T : unmanaged
    {
        T[] x = Noise<T>(op.Columns), y = Noise<T>(op.Rows, seed: 2);
        Complex[] wideX = x.Wide(), wideY = y.Wide(), product = new Complex[op.Rows], adjoint = new Complex[op.Columns];
        for (int i = 0; i < op.Rows; i++)
        {
            for (int j = 0; j < op.Columns; j++)
            {
                product[i] += matrix[(i * op.Columns) + j] * wideX[j];
                adjoint[j] += Complex.Conjugate(matrix[(i * op.Columns) + j]) * wideY[i];
            }
        }

        string name = $"{what}, {op.Rows} × {op.Columns} of {typeof(T).Name}";
        AssertClose(matrix, op.ToArray().Wide(), Tolerance<T>(), $"Entries of {name}", least: 1);
        AssertClose(product, op.Of(x).Wide(), Tolerance<T>(), $"Product of {name}", least: Math.Sqrt(SquaredNorm(wideX)));
        AssertClose(adjoint, op.AdjointOf(y).Wide(), Tolerance<T>(), $"Adjoint of {name}", least: 1);
    }

    public static Complex[] Matrix(int rows, int columns, Func<int, int, Complex> entry) =>
        [.. Enumerable.Range(0, rows * columns).Select(index => entry(index / columns, index % columns))];

    private static T[] Poisoned<T>(int length)
        where T : unmanaged => [.. Enumerable.Repeat(Element<T>.From(Complex.NaN), length)];
}
