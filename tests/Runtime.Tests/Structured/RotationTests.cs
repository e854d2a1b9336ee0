namespace Isometry.Tests.Structured;

public class RotationTests
{
    public static TheoryData<int> Sizes => [127, 128, 129, 300, 511, 768, 1023];

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1536)]
    [InlineData(10_007)]
    [InlineData((1 << 17) - 1)]
    public void It_is_orthogonal(int n)
    {
        var rotation = Operators.Random<double>(Distribution.Rotation, n, n, seed: 4);
        double[] x = Probe.Noise<double>(n);
        Probe.AssertClose(x.Wide(), rotation.AdjointOf(rotation.Of(x)).Wide(), Probe.Tolerance<double>(), n);
    }

    // Each column is the image of a 1-sparse input. One below a power of two is the hard size: the blocks share one element.
    [Theory]
    [MemberData(nameof(Sizes))]
    public void Its_entries_look_Gaussian(int n)
    {
        double[] entries =
            [.. Operators.Random<double>(Distribution.Rotation, n, n).ToArray().Select(entry => entry * Math.Sqrt(n))];
        Assert.Equal(3, entries.Average(entry => Math.Pow(entry, 4)), 0.2);
        Assert.Equal(Math.Sqrt(2 / Math.PI), entries.Average(Math.Abs), 0.01);
        Assert.InRange(entries.Max(Math.Abs), 3, 6);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Any_quarter_of_the_inputs_spreads_evenly_over_the_outputs(int n)
    {
        double[] entries = Operators.Random<double>(Distribution.Rotation, n, n, seed: 1).ToArray();
        int[][] quarters = [.. Enumerable.Range(0, n).Chunk((n + 3) / 4)];
        foreach (var (rows, columns) in quarters.SelectMany(rows => quarters.Select(columns => (rows, columns))))
        {
            double share = rows.Average(i => columns.Average(j => n * Math.Pow(entries[(i * n) + j], 2)));

            // A uniformly random rotation has a standard deviation of about 4/n here.
            Assert.Equal(1, share, 0.02 + (16.0 / n));
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Its_first_rows_keep_lengths_as_a_uniform_rotation_does(int n)
    {
        const int M = 32, Draws = 500;
        Func<int, double>[] inputs = [j => j == 0 ? 1 : 0, j => j == n - 1 ? 1 : 0, j => j % (n / 2) == 0 ? 1 : 0, _ => 1];
        var rotations = Enumerable.Range(0, Draws)
            .Select(seed => Operators.Random<double>(Distribution.Rotation, M, n, (ulong)seed)).ToArray();
        foreach (double[] x in inputs.Select(input => Enumerable.Range(0, n).Select(input).ToArray()))
        {
            double[] ratios =
                [.. rotations.Select(rotation => Probe.SquaredNorm(rotation.Of(x).Wide()) / Probe.SquaredNorm(x.Wide()))];

            // The ratio would be n/m times a Beta(m/2, (n − m)/2) variable.
            double variance = 2.0 * (n - M) / (M * (n + 2.0));
            Assert.Equal(1, ratios.Average(), 4 * Math.Sqrt(variance / Draws));
            Assert.Equal(1, ratios.Average(ratio => Math.Pow(ratio - 1, 2)) / variance, 0.3);
        }
    }
}
