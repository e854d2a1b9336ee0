using System.Numerics;
using static Isometry.Tests.Planted;

namespace Isometry.Tests;

public class L1Tests
{
    public static TheoryData<L1Method> Methods => [L1Method.Homotopy, L1Method.FirstOrder];

    /// <summary>Entries from {−1, 0, 1} make ties, duplicates, zero columns and lost rank the rule.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void Degenerate_lassos_meet_the_optimality_conditions(L1Method method)
    {
        var random = new RandomStream(3);
        for (int trial = 0; trial < 600; trial++)
        {
            int m = 1 + random.NextInt32(7), n = 1 + random.NextInt32(12);
            var op = Operators.Dense<double>(Integers(random, m * n, -1, 1), m, n);
            double[] y = Integers(random, m, -2, 2), weights = Integers(random, n, trial % 2, 2), pulls = new double[n];
            bool nonNegative = trial % 3 == 0;

            var result = Recover.Lasso(op, y, 0.25, new() { Method = method, NonNegative = nonNegative, Weights = weights });

            Assert.True(result.Converged, $"{trial}: {result}");
            op.ApplyAdjoint(result.Residual, pulls);
            for (int j = 0; j < n; j++)
            {
                double x = result.Solution[j], bound = 0.25 * weights[j];
                double least = x > 1e-6 ? bound : nonNegative ? double.MinValue : -bound, most = x < -1e-6 ? -bound : bound;
                Assert.InRange(pulls[j], least - 1e-4, most + 1e-4);
                Assert.False(nonNegative && x < 0);
            }
        }
    }

    [Fact]
    public void The_methods_agree_on_degenerate_constraints()
    {
        var random = new RandomStream(4);
        for (int trial = 0; trial < 600; trial++)
        {
            int m = 1 + random.NextInt32(7), n = 1 + random.NextInt32(12);
            var op = Operators.Dense<double>(Integers(random, m * n, -1, 1), m, n);
            double[] y = Integers(random, m, -2, 2), weights = Integers(random, n, trial % 5 == 0 ? 0 : 1, 2);
            var options = new L1Options<double> { NonNegative = trial % 3 == 0, Weights = weights };
            double sigma = trial % 2 * 0.377;

            var path = Recover.BasisPursuitDenoise(op, y, sigma, options with { Method = L1Method.Homotopy });
            var steps = Recover.BasisPursuitDenoise(op, y, sigma, options with { Method = L1Method.FirstOrder });

            Assert.True(path.StopReason is StopReason.Optimal or StopReason.Infeasible, $"{trial}: {path}");
            Assert.True(path.StopReason == steps.StopReason, $"{trial}: {path}; {steps}");
            Assert.InRange(path.Converged ? Objective(path) - Objective(steps) : 0, -1e-6, 1e-6);

            double Objective(RecoveryResult<double> result) => result.Solution.Zip(weights, (x, w) => w * Math.Abs(x)).Sum();
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Weights_are_a_scaling_of_the_columns(L1Method method)
    {
        Planted<double> planted = Gaussian<double>(20, 50, 9);
        double[] weights = [.. Gaussian<double>(50, seed: 3).Select(Math.Exp)];
        var scaled = Operators.Dense<double>([.. planted.Op.ToArray().Select((entry, i) => entry / weights[i % 50])], 20, 50);

        double[] expected = [.. Recover.BasisPursuit(scaled, planted.Y).Solution.Select((value, j) => value / weights[j])];

        AssertSolves(expected, Recover.BasisPursuit(planted.Op, planted.Y, new() { Method = method, Weights = weights }), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Knowing_the_signs_recovers_what_plain_basis_pursuit_cannot(L1Method method)
    {
        Planted<double> signed = Gaussian<double>(34, 100, 13), planted = Of(signed.Op, [.. signed.X.Select(Math.Abs)]);

        Assert.InRange(planted.Error(Recover.BasisPursuit(planted.Op, planted.Y)), 0.01, 2);
        AssertSolves(
            planted.X, Recover.BasisPursuit(planted.Op, planted.Y, new() { Method = method, NonNegative = true }), 1e-7);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_refit_undoes_the_shrinkage(L1Method method)
    {
        Planted<double> planted = Gaussian<double>(60, 150, 5), noisy = planted.WithNoise(2);

        Assert.InRange(planted.Error(Recover.Lasso(planted.Op, planted.Y, 0.1, new() { Method = method })), 0.03, 0.3);
        AssertSolves(planted.X, Recover.Lasso(planted.Op, planted.Y, 0.1, new() { Method = method, Refit = true }), 1e-12);

        var options = new L1Options<double> { Method = method, NonNegative = true };
        RecoveryResult<double> refitted = Recover.Lasso(noisy.Op, noisy.Y, 0.05, options with { Refit = true });
        Assert.InRange(refitted.ResidualNorm, 0, Recover.Lasso(noisy.Op, noisy.Y, 0.05, options).ResidualNorm);
        Assert.Equal(0, refitted.Solution.Min());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_warm_start_follows_the_penalty_either_way(L1Method method)
    {
        Planted<double> noisy = Gaussian<double>(60, 150, 12).WithNoise(0.3);
        var options = new L1Options<double> { Method = method };
        var warm = options with { WarmStart = Recover.Lasso(noisy.Op, noisy.Y, 0.05).Solution };
        foreach (double penalty in new[] { 0.04, 0.06 })
        {
            RecoveryResult<double> cold = Recover.Lasso(noisy.Op, noisy.Y, penalty, options);
            RecoveryResult<double> resumed = Recover.Lasso(noisy.Op, noisy.Y, penalty, warm);
            AssertSolves(cold.Solution, resumed, 1e-6);
            AssertSolves(cold.Solution, Recover.BasisPursuitDenoise(noisy.Op, noisy.Y, cold.ResidualNorm, warm), 1e-6);
            Assert.InRange(resumed.Iterations, 0, cold.Iterations);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_gap_bounds_the_distance_from_the_optimum(L1Method method)
    {
        Planted<double> noisy = Gaussian<double>(60, 150, 12).WithNoise(0.3);
        double least = Objective(Recover.Lasso(noisy.Op, noisy.Y, 0.05));
        foreach (int iterations in new[] { 2, 10, 20 })
        {
            var early = Recover.Lasso(noisy.Op, noisy.Y, 0.05, new() { Method = method, MaxIterations = iterations });
            Assert.InRange(1 - (least / Objective(early)), 1e-8, early.DualityGap!.Value);
        }

        static double Objective(RecoveryResult<double> result) =>
            (result.ResidualNorm * result.ResidualNorm / 2) + (0.05 * result.Solution.Sum(Math.Abs));
    }

    [Fact]
    public void A_complex_lasso_meets_the_optimality_conditions()
    {
        Planted<Complex> noisy = Gaussian<Complex>(30, 80, 8).WithNoise(0.5);
        RecoveryResult<Complex> result = Recover.Lasso(noisy.Op, noisy.Y, 0.1);
        var pulls = new Complex[80];
        noisy.Op.ApplyAdjoint(result.Residual, pulls);

        Assert.InRange(pulls.Max(Complex.Abs), 0, 0.1 + 1e-8);
        Assert.All(result.Support, j =>
            Assert.InRange((pulls[j] - (0.1 * result.Solution[j] / result.Solution[j].Magnitude)).Magnitude, 0, 1e-7));
        AssertSolves(result.Solution, Recover.BasisPursuitDenoise(noisy.Op, noisy.Y, result.ResidualNorm), 1e-6);
    }

    [Fact]
    public void Single_precision_denoising_stays_within_sigma()
    {
        for (ulong seed = 0; seed < 20; seed++)
        {
            double sigma = Math.Pow(10, -(int)(seed % 4));
            Planted<float> noisy = Gaussian<float>(50, 120, 6, seed).WithNoise(sigma);
            var result = Recover.BasisPursuitDenoise(noisy.Op, noisy.Y, sigma, new() { Method = (L1Method)(1 + (seed / 10)) });
            Assert.True(result.Converged, $"{seed}: {result}");
            Assert.InRange(Distance(Of(noisy.Op, result.Solution).Y, noisy.Y), 0, sigma);
        }
    }

    [Fact]
    public void Half_of_all_signals_are_recovered_at_the_statistical_dimension_and_lp_needs_fewer_rows()
    {
        // The rate rises through one half somewhere within 2 rows of 32.9. Its standard error here is under 0.03.
        Assert.InRange(Rate(31, 300, planted => Recover.BasisPursuit(planted.Op, planted.Y)), 0.2, 0.5);
        Assert.InRange(Rate(34, 300, planted => Recover.BasisPursuit(planted.Op, planted.Y)), 0.5, 0.8);
        Assert.InRange(Rate(29, 60, planted => Recover.Lp(planted.Op, planted.Y, 0.5)), 0.6, 1);
    }

    /// <summary>The share of signals with 10 Gaussian non-zeros in 100 that are recovered from m Gaussian rows.</summary>
    private static double Rate(int m, int trials, Func<Planted<double>, RecoveryResult<double>> solve) =>
        Enumerable.Range(0, trials).Average(trial =>
        {
            Planted<double> pattern = Gaussian<double>(m, 100, 10, (ulong)trial);
            double[] sizes = Gaussian<double>(100, 1000 + (ulong)trial);
            Planted<double> planted = Of(pattern.Op, [.. pattern.X.Zip(sizes, (x, size) => x == 0 ? 0 : size)]);
            RecoveryResult<double> result = solve(planted);
            Assert.True(result.Converged, $"{trial}: {result}");
            return planted.Error(result) < 1e-6 ? 1.0 : 0;
        });

    private static double[] Integers(RandomStream random, int count, int least, int most) =>
        [.. Enumerable.Range(0, count).Select(_ => (double)(least + random.NextInt32(most - least + 1)))];
}
