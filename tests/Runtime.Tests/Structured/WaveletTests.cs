using System.Numerics;

namespace Isometry.Tests.Structured;

public class WaveletTests
{
    public static TheoryData<int> Orders => [.. Enumerable.Range(1, 10)];

    [Theory]
    [InlineData("haar", 1)]
    [InlineData("db2", 2)]
    [InlineData("db4", 4)]
    public void Two_levels_match_PyWavelets(string name, int order)
    {
        var reference = Reference.Load("wavelets");
        double[] signal = reference.Doubles("signal");
        var wavelet = order == 1 ? Transforms.Haar<double>(32, levels: 2) : Transforms.Daubechies<double>(32, order, levels: 2);
        Probe.AssertClose(reference.Doubles(name).Wide(), wavelet.Of(signal).Wide(), 1e-14, name);
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void They_are_orthonormal_in_every_element_type_even_below_the_filter_length(int order)
    {
        foreach (int n in (int[])[2, 8, 72, 128])
        {
            var wavelet = Transforms.Daubechies<double>(n, order);
            double[] x = Probe.Noise<double>(n);
            Probe.AssertClose(x.Wide(), wavelet.AdjointOf(wavelet.Of(x)).Wide(), Probe.Tolerance<double>(), n);
            Complex[] matrix = wavelet.ToArray().Wide();
            Probe.AssertIs(matrix, wavelet, order);
            Probe.AssertIs(matrix, Transforms.Daubechies<float>(n, order), order);
            Probe.AssertIs(matrix, Transforms.Daubechies<Complex32>(n, order), order);
            Probe.AssertIs(matrix, Transforms.Daubechies<Complex>(n, order), order);
        }
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void Details_vanish_on_a_polynomial_of_lower_degree(int order)
    {
        const int N = 64;
        double[] polynomial = [.. Enumerable.Range(0, N).Select(j => Math.Pow((j - 20.0) / 16, order - 1))];
        double[] details = Transforms.Daubechies<double>(N, order, levels: 1).Of(polynomial)[(N / 2)..];

        // The ends wrap round.
        Assert.All(details[(order / 2)..^(order / 2)], detail => Assert.Equal(0, detail, 1e-11));
    }

    [Theory]
    [InlineData(2, 2, 1, 1)]
    [InlineData(8, 24, 1, 3)]
    [InlineData(12, 20, 2, 2)]
    [InlineData(4, 40, 5, 2)]
    public void An_image_transform_splits_the_rows_and_columns_of_each_smooth_corner(int height, int width, int order, int levels)
    {
        int n = height * width;
        double[][] columns =
            [.. Enumerable.Range(0, n).Select(j => Pyramid([.. Enumerable.Range(0, n).Select(i => i == j ? 1.0 : 0)]))];
        Complex[] matrix = Probe.Matrix(n, n, (i, j) => columns[j][i]);
        var deepest = order == 1 ? Transforms.Haar2D<float>(height, width) : Transforms.Daubechies2D<float>(height, width, order);
        Probe.AssertIs(matrix, deepest, order);
        Probe.AssertIs(matrix, Transforms.Daubechies2D<double>(height, width, order, levels), order);
        Probe.AssertIs(matrix, Transforms.Daubechies2D<Complex32>(height, width, order, levels), order);
        Probe.AssertIs(matrix, Transforms.Daubechies2D<Complex>(height, width, order, levels), order);

        double[] Pyramid(double[] image)
        {
            for (int level = 0; level < levels; level++)
            {
                int[] ys = [.. Enumerable.Range(0, height >> level)], xs = [.. Enumerable.Range(0, width >> level)];
                var rows = ys.Select(y => xs.Select(x => (y * width) + x).ToArray());
                foreach (int[] line in rows.Concat(xs.Select(x => ys.Select(y => (y * width) + x).ToArray())))
                {
                    double[] split =
                        Transforms.Daubechies<double>(line.Length, order, levels: 1).Of([.. line.Select(i => image[i])]);
                    foreach (var (i, value) in line.Zip(split))
                    {
                        image[i] = value;
                    }
                }
            }

            return image;
        }
    }
}
