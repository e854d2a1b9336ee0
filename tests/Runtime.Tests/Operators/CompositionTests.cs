using System.Numerics;

namespace Isometry.Tests;

public class CompositionTests
{
    private static readonly Complex[] Entries = ExplicitMatrix.RandomVectors<Complex>(5 * 9, seed: 3);
    private static readonly ILinearOperator<Complex> Matrix = Operators.Dense<Complex>(Entries, 5, 9);

    [Fact]
    public void A_product_is_the_matrix_product()
    {
        // Small whole numbers, so that the product has no rounding of its own.
        double[] left = Build(4, 6, (i, j) => (double)((i * j) % 5) + 1), right = Build(6, 3, (i, j) => (double)i + (2 * j));
        double[] expected = Build(4, 3, (i, j) => Enumerable.Range(0, 6).Sum(k => left[(i * 6) + k] * right[(k * 3) + j]));
        var product = Operators.Dense<double>(left, 4, 6).Times(Operators.Dense<double>(right, 6, 3));
        Assert.Equal(expected, product.ToArray());
        ExplicitMatrix.Check(product, expected, batch: 500);
    }

    [Fact]
    public void An_adjoint_is_the_conjugate_transpose() =>
        Expect(Matrix.Adjoint(), (i, j) => Complex.Conjugate(Entries[(j * 9) + i]));

    [Fact]
    public void A_multiple_scales_every_entry() => Expect(Matrix.Scale(-0.25), (i, j) => -0.25 * Entries[(i * 9) + j]);

    [Fact]
    public void Chosen_columns_and_rows_come_in_the_order_given()
    {
        int[] columns = [7, 0, 7, 3], rows = [4, 1];
        Expect(Matrix.SelectColumns(columns), (i, j) => Entries[(i * 9) + columns[j]]);
        Expect(Matrix.SelectRows(rows), (i, j) => Entries[(rows[i] * 9) + j]);
    }

    [Theory]
    [MemberData(nameof(KernelTests.Matrices), MemberType = typeof(KernelTests))]
    public void Column_signs_are_the_same_as_an_option_and_as_a_product(Distribution distribution)
    {
        EnsembleSpec spec = KernelTests.SpecOf(distribution, 70, 200);
        double[] signed = Operators.Random<double>(spec with { ColumnSigns = true }, 4).ToArray();
        var product = Operators.Random<double>(spec, 4).WithColumnSigns(4);
        Assert.Equal(signed, product.ToArray());
        Assert.NotEqual(signed, Operators.Random<double>(spec, 4).ToArray());
        ExplicitMatrix.Check(product, signed);
    }

    [Fact]
    public void Two_delegates_make_an_operator()
    {
        var difference = Operators.FromDelegates<float>(2, 3, (x, y) => (y[0], y[1]) = (x[1] - x[0], x[2] - x[1]), (y, x) =>
        {
            for (int i = 0; i < 2; i++)
            {
                (x[i], x[i + 1]) = (x[i] - y[i], x[i + 1] + y[i]);
            }
        });
        ExplicitMatrix.Check(difference, [-1, 1, 0, 0, -1, 1]);
        ExplicitMatrix.Check(difference.ToComplex(), [new(-1, 0), new(1, 0), default, default, new(-1, 0), new(1, 0)]);
    }

    [Fact]
    public void A_users_transform_becomes_an_ensemble_that_keeps_lengths_on_average()
    {
        var identity = Operators.FromDelegates<double>(8, 8, (x, y) => x.CopyTo(y), (y, x) => y.CopyTo(x));
        double[] x = [1, 2, 3, 4, 0, 0, 0, 0], y = new double[2];
        double mean = Enumerable.Range(0, 4000).Average(seed =>
        {
            identity.Subsample(2, (ulong)seed).Apply(x, y);
            return y.Sum(value => value * value);
        });
        Assert.Equal(30, mean, 2.0);
    }

    [Fact]
    public void A_users_sampler_gives_the_same_matrix_stored_or_redrawn()
    {
        static double Laplace(RandomStream random) => random.NextSign() * Math.Log(random.NextDouble()) / Math.Sqrt(2);
        double[] entries = Operators.FromSampler<double>(Laplace, 100, 300, seed: 2).ToArray();
        Assert.Equal(1, entries.Sum(entry => entry * entry) / 300, 0.06);
        Assert.Equal(entries.Length, entries.Distinct().Count());
        ExplicitMatrix.Check(Operators.FromSampler<double>(Laplace, 100, 300, seed: 2, Storage.Redrawn), entries);
        Assert.Contains("row 0, column 0",
            Assert.Throws<InvalidOperationException>(() => Operators.FromSampler<float>(_ => 1e300, 2, 2)).Message);
    }

    private static T[] Build<T>(int rows, int columns, Func<int, int, T> entry) =>
        [.. Enumerable.Range(0, rows * columns).Select(index => entry(index / columns, index % columns))];

    private static void Expect(ILinearOperator<Complex> op, Func<int, int, Complex> entry)
    {
        Complex[] expected = Build(op.Rows, op.Columns, entry);
        Assert.Equal(expected, op.ToArray());
        ExplicitMatrix.Check(op, expected);
    }
}
