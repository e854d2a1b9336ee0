using static Isometry.Tests.Planted;

namespace Isometry.Tests;

public class GaugeTests
{
    [Fact]
    public void The_l2_ball_gives_the_solution_in_the_row_space()
    {
        var op = Gaussian<double>(20, 50, 1).Op;
        var x = new double[50];
        op.ApplyAdjoint(Gaussian<double>(20, seed: 2), x);
        AssertSolves(x, Recover.Gauge(op, Of(op, x).Y, Sets.LpBall(50, 2, radius: 3)), 1e-7);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(1e6)]
    public void The_cube_recovers_signs_whether_built_in_or_given_by_its_projection(double radius)
    {
        Planted<double> planted =
            Of(Gaussian<double>(45, 60, 1).Op, [.. Gaussian<double>(60, seed: 2).Select(g => Math.CopySign(2, g))]);
        VectorSet own = Sets.FromProjection(60, (x, nearest) =>
        {
            for (int j = 0; j < x.Length; j++)
            {
                nearest[j] = Math.Clamp(x[j], -radius, radius);
            }
        });

        AssertSolves(planted.X, Recover.Gauge(planted.Op, planted.Y, Sets.LpBall(60, double.PositiveInfinity, radius)), 1e-6);
        AssertSolves(planted.X, Recover.Gauge(planted.Op, planted.Y, own), 1e-6);
    }

    [Fact]
    public void A_group_norm_recovers_what_basis_pursuit_cannot()
    {
        double[] x = [.. Gaussian<double>(200, seed: 2).Select((g, j) => j / 10 % 7 == 1 ? Math.CopySign(1, g) : 0)];
        Planted<double> planted = Of(Gaussian<double>(70, 200, 1).Op, x);
        VectorSet groups = Sets.GroupBall([.. Enumerable.Range(0, 200).Select(j => j / 10)]);

        Assert.InRange(planted.Error(Recover.BasisPursuit(planted.Op, planted.Y)), 0.1, 2);
        AssertSolves(x, Recover.Gauge(planted.Op, planted.Y, groups), 1e-6);
        AssertSolves(x, Recover.Gauge(Opaque(planted.Op), planted.Y, groups), 1e-6);
    }

    [Fact]
    public void A_proximal_map_gives_the_weighted_l1_solution()
    {
        Planted<double> planted = Gaussian<double>(20, 50, 9);
        double[] weights = [.. Enumerable.Range(0, 50).Select(j => (double)(j % 7))];
        VectorSet own = Sets.FromProximal(50, (x, step, result) =>
        {
            for (int j = 0; j < x.Length; j++)
            {
                result[j] = x[j] - Math.Clamp(x[j], -step * weights[j], step * weights[j]);
            }
        });

        double[] expected = Recover.BasisPursuit(planted.Op, planted.Y, new() { Weights = weights }).Solution;
        AssertSolves(expected, Recover.Gauge(planted.Op, planted.Y, own), 1e-6);
    }

    [Fact]
    public void An_element_that_is_never_measured_takes_the_value_that_the_norm_prefers()
    {
        // The least of (x₀, x₁) Σ⁻¹ (x₀, x₁)ᵀ for a given x₀ is at the regression x₁ = 0.8 x₀.
        var op = Operators.Dense<double>([1, 0], 1, 2);
        AssertSolves([5, 4], Recover.Gauge(op, [5], Sets.Ellipsoid([1, 0.8, 0.8, 1], 2)), 1e-4);
    }
}
