using System.Numerics;
using Isometry.LinearAlgebra;
using static Isometry.Tests.Planted;

namespace Isometry.Tests;

public class LeastSquaresTests
{
    [Fact]
    public void Stored_columns_multiply_as_a_scalar_loop_does_at_every_size()
    {
        for (int rows = 1; rows <= 40; rows++)
        {
            AssertProducts<double>(rows, count: 2 * rows);
            AssertProducts<Complex>(rows, count: 3);
        }
    }

    [Fact]
    public void Qr_stays_a_factorisation_as_columns_come_and_go()
    {
        AssertFactors<double>();
        AssertFactors<Complex>();
    }

    [Fact]
    public void Lsqr_finds_the_shortest_least_squares_solution()
    {
        // The first two rows disagree about x₀ + i·x₁, and nothing measures x₂.
        var a = Operators.Dense<Complex>([1, Complex.ImaginaryOne, 0, 1, Complex.ImaginaryOne, 0], 2, 3).Unwrap();
        var x = new Complex[3];
        Lsqr.Solve(a, [1, 3], x, 0, 1e-14);
        Assert.InRange(Distance([1, -Complex.ImaginaryOne, 0], x), 0, 1e-14);
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1)]
    [InlineData(1e300)]
    public void Norms_hold_at_any_scale(double scale)
    {
        Assert.Equal(5, Vectors.Norm<double>([3 * scale, -4 * scale]) / scale, 1e-14);
        Assert.Equal(5, Scalars.Abs(new Complex(3 * scale, 4 * scale)) / scale, 1e-14);
    }

    private static void AssertProducts<T>(int rows, int count)
        where T : unmanaged, INumberBase<T>
    {
        T[][] columns = [.. Enumerable.Range(0, count).Select(j => Gaussian<T>(rows, (ulong)j))];
        T[] vector = Gaussian<T>(rows, 100), factors = Gaussian<T>(count, 101), dots = new T[count], sum = [.. vector];
        factors[count / 2] = T.Zero;
        using var store = new ColumnStore<T>(rows, expected: 0);
        Array.ForEach(columns, column => column.CopyTo(store.Append()));

        store.Dots(vector, dots);
        store.AddCombination(factors, -1, sum);

        Assert.InRange(Distance(dots, [.. columns.Select(column => Inner(column, vector))]), 0, 1e-12);
        T[] expected = [.. vector.Select((value, i) =>
            columns.Zip(factors).Aggregate(value, (left, term) => left - (term.First[i] * term.Second)))];
        Assert.InRange(Distance(sum, expected), 0, 1e-12);
    }

    private static void AssertFactors<T>()
        where T : unmanaged, INumberBase<T>
    {
        // Every column is within 10⁻⁶ of the same one, which plain Gram–Schmidt does not survive.
        T[] common = Gaussian<T>(13, 99);
        List<T[]> columns =
            [.. Enumerable.Range(0, 9).Select(j => Gaussian<T>(13, (ulong)j, 1e-6).Zip(common, (a, b) => a + b).ToArray())];
        using var qr = new UpdatedQr<T>(13, 1e-11, expected: 1);
        Assert.All(columns, column => Assert.True(qr.TryAdd([.. column])));
        Assert.False(qr.TryAdd([.. columns[4]]));
        foreach (int position in new[] { 8, 0, 3 })
        {
            qr.RemoveAt(position);
            columns.RemoveAt(position);
        }

        for (int j = 0; j < columns.Count; j++)
        {
            var rebuilt = new T[13];
            qr.Q.AddCombination(qr.R[j], 1, rebuilt);
            Assert.InRange(Distance(rebuilt, columns[j]), 0, 1e-13);
            for (int i = 0; i <= j; i++)
            {
                Assert.Equal(i == j ? 1 : 0, Scalars.Abs(Inner(qr.Q[i].ToArray(), qr.Q[j].ToArray())), 1e-13);
            }
        }
    }

    private static T Inner<T>(T[] x, T[] y)
        where T : unmanaged, INumberBase<T> =>
            x.Zip(y).Aggregate(T.Zero, (sum, pair) => sum + (Scalars.Conjugate(pair.First) * pair.Second));
}
