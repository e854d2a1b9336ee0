using System.Numerics;
using System.Numerics.Tensors;

namespace Isometry.Tests;

public class NetTests
{
    [Theory]
    [InlineData(1, 1, 0.3)]
    [InlineData(2, 2, 0.05)]
    [InlineData(4, 4, 0.4)]
    [InlineData(6, 2, 0.2)]
    [InlineData(5, 3, 1)]
    public void A_grid_covers_every_sparse_unit_vector(int n, int k, double epsilon)
    {
        EpsilonNet net = EpsilonNet.Grid(n, k, epsilon);
        double[][] points = Points(net);
        Assert.All(points, point => Assert.Equal(1, TensorPrimitives.Norm<double>(point), 1e-14));
        Assert.All(points, point => Assert.InRange(point.Count(value => value != 0), 1, k));
        var random = new RandomStream(1);
        for (int trial = 0; trial < 300; trial++)
        {
            var x = new double[n];
            Array.ForEach(
                random.NextDistinct(k, n), index => x[index] = trial % 2 == 0 ? random.NextGaussian() : random.NextSign());
            TensorPrimitives.Divide(x, TensorPrimitives.Norm<double>(x), x);
            Assert.InRange(points.Min(point => TensorPrimitives.Distance<double>(point, x)), 0, epsilon);
        }
    }

    [Fact]
    public void A_separated_net_is_separated_and_within_the_volume_bound()
    {
        EpsilonNet net = EpsilonNet.Separated(3, 3, 0.4);
        double[][] points = Points(net);
        Assert.Equal(216, net.PredictedCount.Value, 1e-9);

        // A cap of radius ε is ε²/4 of the sphere.
        Assert.InRange(net.Count, 25, 216);
        Assert.All(points, x => Assert.Single(points, y => TensorPrimitives.Distance<double>(x, y) <= 0.4));
    }

    [Fact]
    public void A_guaranteed_net_brackets_the_exact_constant()
    {
        AssertBrackets(Plain.Matrix<double>(30, 7, 1), EpsilonNet.Grid(7, 3, 0.1));
        AssertBrackets(Plain.Matrix<Complex>(30, 5, 1), EpsilonNet.Grid(5, 2, 0.2, isComplex: true));

        static void AssertBrackets<T>(ILinearOperator<T> op, EpsilonNet net)
            where T : unmanaged
        {
            var (stretch, shrink) = Plain.Rip(op, net.K);
            var (rip, carried) = Rip.OnNet(op, net);
            Assert.InRange(stretch, rip.Stretch.Lower, rip.Stretch.Upper);
            Assert.InRange(shrink, rip.Shrink.Lower, rip.Shrink.Upper);
            Assert.Equal(rip.Lower, Math.Abs(Plain.Attained(op, rip.Vector)), 1e-10);
            Assert.Equal(rip.Lower / (1 - (2 * net.Epsilon)), rip.Upper, 1e-10);
            Assert.Equal(rip.Upper, carried.Value, 1e-10);
            Assert.Equal(Verdict.Proven, rip.Judge(rip.Upper));
        }
    }

    [Fact]
    public void A_random_net_can_refute_but_never_prove()
    {
        NetResult<double> result = Rip.OnNet(Plain.Matrix<double>(30, 7, 1), EpsilonNet.Separated(7, 2, 0.1));
        Assert.Equal((Verdict.Refuted, Verdict.Undecided), (result.Rip.Judge(0.01), result.Rip.Judge(1000)));
        Assert.Equal(Strength.Estimate, result.Carried.Strength);
    }

    [Fact]
    public void Nets_that_are_too_large_or_do_not_fit_are_refused()
    {
        Assert.Contains("too large", Assert.Throws<ArgumentOutOfRangeException>(() => EpsilonNet.Grid(400, 8, 0.1)).Message);
        Assert.Contains(
            "too large", Assert.Throws<ArgumentOutOfRangeException>(() => EpsilonNet.Separated(4000, 4000, 0.1)).Message);
        Assert.Contains(
            "complex",
            Assert.Throws<ArgumentException>(
                () => Rip.OnNet(Plain.Matrix<Complex>(3, 4, 1), EpsilonNet.Grid(4, 2, 0.2))).Message);
        Assert.Contains(
            "below 0.5",
            Assert.Throws<ArgumentException>(() => Rip.OnNet(Plain.Matrix<float>(3, 4, 1), EpsilonNet.Grid(4, 2, 0.5))).Message);
    }

    private static double[][] Points(EpsilonNet net) => [.. Enumerable.Range(0, (int)net.Count).Select(index =>
    {
        var point = new double[net.Dimension];
        net.CopyPoint(index, point);
        return point;
    })];
}
