using System.Runtime.Intrinsics;
using Isometry.Sampling;

namespace Isometry.Tests;

/// <summary>
/// Seeds are fixed. Means may stray 4.5 standard errors and Kolmogorov–Smirnov is at 10⁻⁴, so a true sampler passes.
/// </summary>
public class DistributionTests
{
    private const int M = 250;
    private const int N = 800;

    [Theory]
    [InlineData(Distribution.Gaussian, 3)]
    [InlineData(Distribution.Rademacher, 1)]
    [InlineData(Distribution.Achlioptas, 3)]
    [InlineData(Distribution.Uniform, 1.8)]
    [InlineData(Distribution.VerySparse, 28.284271247461902)]
    [InlineData(Distribution.SparseJl, M / 8.0)]
    public void Entries_have_their_first_four_moments(Distribution distribution, double fourth)
    {
        foreach (double[] values in BothPrecisions(new(distribution, M, N), Math.Sqrt(M)))
        {
            AssertMean(0, values, x => x);
            AssertMean(1, values, x => x * x);
            AssertMean(0, values, x => x * x * x);
            AssertMean(fourth, values, x => x * x * x * x);
        }
    }

    [Theory]
    [InlineData(Distribution.Gaussian)]
    [InlineData(Distribution.Uniform)]
    [InlineData(Distribution.Cauchy)]
    public void Entries_pass_Kolmogorov_Smirnov(Distribution distribution)
    {
        foreach (double[] values in BothPrecisions(new(distribution, M, N), distribution == Distribution.Cauchy ? 1 : Math.Sqrt(M)))
        {
            AssertUniform(values.Select(x => distribution switch
            {
                Distribution.Gaussian => 1 - Theory.Normal.Tail(x),
                Distribution.Uniform => 0.5 + (x / Math.Sqrt(12)),
                _ => 0.5 + (Math.Atan(x) / Math.PI),
            }));
        }
    }

    [Theory]
    [InlineData(2, 4.550026e-2)]
    [InlineData(3, 2.699796e-3)]
    [InlineData(4, 6.334248e-5)]
    public void Gaussian_tails_are_as_heavy_as_they_should_be(double deviations, double probability)
    {
        var values = new float[4_000_000];
        new RandomStream(3).FillGaussian<float>(values);
        double expected = probability * values.Length, slack = 4.5 * Math.Sqrt(expected);
        Assert.InRange(values.Count(x => Math.Abs(x) > deviations), expected - slack, expected + slack);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(32)]
    public void Gaussian_values_from_one_counter_or_one_radius_are_independent(int lag)
    {
        var values = new double[200_000];
        new RandomStream(4).FillGaussian<double>(values);
        double[] products = [.. values.Skip(lag).Zip(values, (a, b) => a * b)];
        AssertMean(0, products, x => x);
        AssertMean(1, products, x => x * x);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.8)]
    [InlineData(1)]
    [InlineData(1.2)]
    [InlineData(1.9)]
    [InlineData(2)]
    public void Stable_entries_have_their_characteristic_function(double alpha)
    {
        foreach (double[] values in BothPrecisions(new(Distribution.Stable, M, N) { Alpha = alpha }, 1))
        {
            foreach (double t in new[] { 0.1, 0.5, 1, 2 })
            {
                AssertMean(Math.Exp(-Math.Pow(t, alpha)), values, x => Math.Cos(t * x));
                AssertMean(0, values, x => Math.Sin(t * x));
            }
        }
    }

    [Fact]
    public void A_tiny_alpha_saturates_and_stays_finite()
    {
        var spec = new EnsembleSpec(Distribution.Stable, 100, 100) { Alpha = 0.005 };
        Assert.All(BothPrecisions(spec, 1), values => Assert.True(values.All(double.IsFinite)));
    }

    [Theory]
    [InlineData(1e-300, 0)]
    [InlineData(1, 0.5)]
    public void The_extremes_of_density_give_finite_products(double density, float size)
    {
        var y = new float[4];
        Operators.Random<float>(new EnsembleSpec(Distribution.VerySparse, 4, 2) { Density = density }).Apply([1, 0], y);
        Assert.All(y, value => Assert.Equal(size, Math.Abs(value)));
    }

    [Fact]
    public void The_two_precisions_draw_nearly_but_not_exactly_the_same_numbers()
    {
        double[][] both = BothPrecisions(new(Distribution.Gaussian, M, N), Math.Sqrt(M));
        Assert.InRange(both[0].Zip(both[1], (a, b) => Math.Abs(a - b)).Average(), 1e-9, 1e-6);
        Assert.DoesNotContain(both[1], x => x == (float)x);
    }

    [Fact]
    public void A_sparse_jl_column_has_exactly_its_count()
    {
        double[] entries = Operators.Random<double>(new EnsembleSpec(Distribution.SparseJl, 23, 500) { NonZerosPerColumn = 5 })
            .ToArray();
        var counts = entries.Index().Where(entry => entry.Item != 0).CountBy(entry => entry.Index % 500);
        Assert.All(counts, column => Assert.Equal(5, column.Value));
        Assert.All(entries.Chunk(500), row => Assert.InRange(row.Count(entry => entry != 0), 60, 170));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 7)]
    [InlineData(70, 70)]
    [InlineData(45, 300)]
    public void Orthogonal_rows_are_orthogonal(int m, int n)
    {
        double[][] rows =
            [.. Operators.Random<double>(new EnsembleSpec(Distribution.Orthogonal, m, n) { ColumnSigns = true }).ToArray().Chunk(n)];
        foreach (var (i, j) in Enumerable.Range(0, m * m).Select(pair => Math.DivRem(pair, m)))
        {
            Assert.Equal(i == j ? (double)n / m : 0, rows[i].Zip(rows[j], (a, b) => a * b).Sum(), 1e-13);
        }
    }

    [Fact]
    public void Orthogonal_matrices_are_uniform()
    {
        // Each coordinate of a uniform point on the sphere in three dimensions is uniform on [−1, 1].
        double[][] draws = [.. Enumerable.Range(0, 3000).Select(
            seed => Operators.Random<double>(Distribution.Orthogonal, 3, 3, (ulong)seed).ToArray())];
        for (int entry = 0; entry < 9; entry++)
        {
            AssertUniform(draws.Select(draw => (draw[entry] + 1) / 2));
        }
    }

    [Fact]
    public void A_stream_is_uniform_in_each_form()
    {
        var random = new RandomStream(5);
        AssertUniform(Enumerable.Range(0, 50_000).Select(_ => random.NextDouble()));
        AssertUniform(Enumerable.Range(0, 50_000).Select(_ => (random.NextInt32(7) + random.NextDouble()) / 7));
        AssertUniform(Enumerable.Range(0, 50_000).Select(_ => 1 - Theory.Normal.Tail(random.NextGaussian())));
        AssertUniform(Enumerable.Range(0, 50_000).Select(_ => (random.NextDistinct(3, 5)[2] + random.NextDouble()) / 5));
        Assert.Equal(Enumerable.Range(0, 100), random.NextDistinct(100, 100).Order());
    }

    [Fact]
    public void The_portable_functions_match_the_platforms()
    {
        foreach (double v in Enumerable.Range(-1000, 2001).Select(i => i / 1000.0))
        {
            var (sin, cos) = PortableMath128.SinCosPi(Vector128.Create(v));
            Assert.Equal(double.SinPi(v), sin[0], 4e-16);
            Assert.Equal(double.CosPi(v), cos[0], 4e-16);
            Assert.Equal(1, PortableMath128.Exp(Vector128.Create(700 * v))[0] / Math.Exp(700 * v), 1e-15);
            Assert.Equal(Math.Log(Math.Exp(40 * v)), PortableMath.Ln(Math.Exp(40 * v)), 1e-15 * Math.Abs(40 * v));
        }
    }

    private static double[][] BothPrecisions(EnsembleSpec spec, double scale) =>
    [
        Array.ConvertAll(Operators.Random<float>(spec, 1).ToArray(), entry => entry * scale),
        Array.ConvertAll(Operators.Random<double>(spec, 1).ToArray(), entry => entry * scale),
    ];

    private static void AssertMean(double expected, double[] values, Func<double, double> statistic)
    {
        double[] terms = Array.ConvertAll(values, statistic.Invoke);
        double mean = terms.Average(), error = Math.Sqrt(terms.Average(term => (term - mean) * (term - mean)) / terms.Length);
        Assert.Equal(expected, mean, (4.5 * error) + (1e-6 * expected));
    }

    private static void AssertUniform(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double distance = sorted.Select((u, i) => Math.Abs(u - ((i + 0.5) / sorted.Length))).Max() + (0.5 / sorted.Length);
        Assert.InRange(distance * Math.Sqrt(sorted.Length), 0, 2.23);
    }
}
