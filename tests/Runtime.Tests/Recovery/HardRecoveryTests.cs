using System.Numerics;
using static Isometry.Tests.Conversions;
using static Isometry.Tests.Planted;

namespace Isometry.Tests;

/// <summary>Matrices that are far from random, and signals that are far from sparse.</summary>
public class HardRecoveryTests
{
    private const int M = 50, N = 150;

    [Theory]
    [InlineData("blur")]
    [InlineData("scaled rows")]
    [InlineData("scaled columns")]
    [InlineData("low rank")]
    [InlineData("near duplicates")]
    public void The_path_does_not_mind_the_conditioning(string kind)
    {
        for (ulong seed = 0; seed < 8; seed++)
        {
            Planted<double> planted = On(Matrix(kind, seed), seed % 2 == 0 ? 5 : 20, seed);
            double sigma = 1e-3 * Norm(planted.Y);
            double[] noisy = planted.WithNoise(sigma).Y;

            RecoveryResult<double> exact = Recover.BasisPursuit(planted.Op, planted.Y);
            RecoveryResult<double> denoised = Recover.BasisPursuitDenoise(planted.Op, noisy, sigma);

            // The planted signal is feasible for both, so neither optimum has a larger norm.
            Assert.All([exact, denoised], result => Assert.True(result.Converged, $"{seed}: {result}"));
            Assert.All([exact, denoised],
                result => Assert.InRange(result.Solution.Sum(Math.Abs), 0, planted.X.Sum(Math.Abs) + 1e-6));
            Assert.InRange(Distance(Of(planted.Op, exact.Solution).Y, planted.Y), 0, 1e-8 * Norm(planted.Y));
            Assert.InRange(Distance(Of(planted.Op, denoised.Solution).Y, noisy), 0, sigma);
        }
    }

    [Theory]
    [InlineData("Gauge")]
    [InlineData("Lp")]
    public void Scaling_the_rows_changes_nothing(string solver)
    {
        Planted<double> planted = On(Matrix("scaled rows", 1), 5);
        AssertSolves(planted.X, EverySolver.Solve(solver, planted.Op, planted.Y, 5), 1e-7);
    }

    [Fact]
    public void Complex_basis_pursuit_converges_past_the_transition()
    {
        Planted<Complex> planted = Gaussian<Complex>(40, 120, 25);
        RecoveryResult<Complex> split = EverySolver.Solve("Gauge", planted.Op, planted.Y, 25);
        Assert.InRange(planted.Error(split), 0.1, 2);
        AssertSolves(split.Solution, Recover.BasisPursuit(planted.Op, planted.Y, new() { MaxIterations = 600 }), 1e-5);
    }

    [Theory]
    [InlineData("blur")]
    [InlineData("scaled rows")]
    [InlineData("low rank")]
    [InlineData("duplicates")]
    public void Complex_problems_do_not_mind_the_conditioning(string kind)
    {
        // Turning the columns and y by any phases leaves the optimal norm alone, so the real path knows it.
        Planted<double> real = On(Matrix(kind, 1), 20);
        double sigma = 1e-3 * Norm(real.Y), penalty = sigma / 10;
        double[] noisy = real.WithNoise(sigma).Y;
        var op = Operators.Dense<Complex>([.. real.Op.ToArray().Select((entry, at) => Turned(entry, at % N))], M, N);
        Complex[] y = [.. real.Y.Select(value => Turned(value, 1))], turnedNoisy = [.. noisy.Select(value => Turned(value, 1))];
        var options = new L1Options<Complex> { MaxIterations = 1000 };

        AssertSameNorm(Recover.BasisPursuit(real.Op, real.Y), Recover.BasisPursuit(op, y, options));
        AssertSameNorm(
            Recover.BasisPursuitDenoise(real.Op, noisy, sigma), Recover.BasisPursuitDenoise(op, turnedNoisy, sigma, options));
        AssertSameNorm(Recover.Lasso(real.Op, noisy, penalty), Recover.Lasso(op, turnedNoisy, penalty, options));

        static Complex Turned(double value, double angle) => Complex.FromPolarCoordinates(value, angle);

        static void AssertSameNorm(RecoveryResult<double> expected, RecoveryResult<Complex> result)
        {
            Assert.True(result.Converged, $"{result}, gap {result.DualityGap:G3}");
            Assert.Equal(1, result.Solution.Sum(Complex.Abs) / expected.Solution.Sum(Math.Abs), 1e-6);
        }
    }

    [Fact]
    public void A_misleading_warm_start_does_not_change_the_denoised_solution()
    {
        for (ulong seed = 0; seed < 30; seed++)
        {
            Planted<double> planted = On(Matrix("duplicates", seed), 8, seed);
            double sigma = 0.01 * Norm(planted.Y);
            double[] y = planted.WithNoise(sigma).Y;
            var cold = new L1Options<double> { Weights = [.. Gaussian<double>(N, seed + 100).Select(Math.Exp)] };
            AssertSolves(
                Recover.BasisPursuitDenoise(planted.Op, y, sigma, cold).Solution,
                Recover.BasisPursuitDenoise(planted.Op, y, sigma, cold with { WarmStart = planted.X }),
                1e-7);
        }
    }

    [Fact]
    public void A_large_free_element_does_not_blur_the_gap()
    {
        double[] weights = [0, .. Enumerable.Repeat(1.0, N - 1)];
        for (ulong seed = 0; seed < 8; seed++)
        {
            Planted<double> small = Gaussian<double>(M, N, 5, seed), large = Of(small.Op, [1e5, .. small.X[1..]]);
            RecoveryResult<double> path = Recover.BasisPursuitDenoise(
                small.Op, small.WithNoise(0.01).Y, 0.01, new() { Weights = weights });
            RecoveryResult<double> steps = Recover.BasisPursuitDenoise(
                large.Op, large.WithNoise(0.01).Y, 0.01, new() { Weights = weights, Method = L1Method.FirstOrder });

            Assert.True(steps.Converged, $"{seed}: {steps}");
            Assert.InRange(Distance(path.Solution[1..], steps.Solution[1..]), 0, 1e-5);
        }
    }

    [Fact]
    public void Single_precision_denoising_converges_only_near_the_optimum()
    {
        int converged = 0;
        foreach (string kind in new[] { "blur", "scaled rows", "scaled columns" })
        {
            for (ulong seed = 0; seed < 12; seed++)
            {
                Planted<double> planted = On(Matrix(kind, seed), 25, seed);
                double sigma = Math.Pow(10, -3 - (double)(seed % 4)) * Norm(planted.Y);
                float[] entries = Narrow(planted.Op.ToArray()), y = Narrow(planted.WithNoise(sigma).Y);
                RecoveryResult<float> result = Recover.BasisPursuitDenoise(Operators.Dense<float>(entries, M, N), y, sigma);
                if (result.Converged)
                {
                    var wide = Operators.Dense<double>(Widen(entries), M, N);
                    double[] best = Recover.BasisPursuitDenoise(wide, Widen(y), sigma).Solution;
                    Assert.Equal(1, Widen(result.Solution).Sum(Math.Abs) / best.Sum(Math.Abs), 2e-4);
                    converged++;
                }
            }
        }

        Assert.InRange(converged, 10, 36);
    }

    [Fact]
    public void Single_precision_basis_pursuit_converges_on_square_supports()
    {
        for (ulong seed = 0; seed < 60; seed++)
        {
            RecoveryResult<float> result = Recover.BasisPursuit(
                Operators.Random<float>(Distribution.Gaussian, M, M + 2, seed), Narrow(Gaussian<double>(M, seed)));
            Assert.True(result.Converged, $"{seed}: {result}");
        }
    }

    [Fact]
    public void Lp_chooses_between_equal_columns()
    {
        Planted<double> planted = On(Matrix("duplicates", 1), 40);
        RecoveryResult<double> result = Recover.Lp(planted.Op, planted.Y, 0.5);

        Assert.True(result.Converged, result.ToString());
        Assert.Distinct(result.Support.Select(j => j / 2));
        Assert.InRange(Distance(Of(planted.Op, result.Solution).Y, planted.Y), 0, 1e-8 * Norm(planted.Y));
    }

    private static ILinearOperator<double> Matrix(string kind, ulong seed)
    {
        double[] g = Gaussian<double>(M * N, seed);
        Func<int, int, double> entry = kind switch
        {
            "blur" => (i, j) => Math.Exp(-Math.Pow(((3 * i) - j) / 5.0, 2)),
            "scaled rows" => (i, j) => g[(i * N) + j] * Math.Pow(1e-4, i / (M - 1.0)),
            "scaled columns" => (i, j) => g[(i * N) + j] * Math.Pow(1e-6, j / (N - 1.0)),
            "low rank" => (i, j) => Enumerable.Range(0, 20).Sum(l => g[(i * 20) + l] * g[((M + j) * 20) + l]),
            "duplicates" => (i, j) => g[(i * N) + (j & ~1)],
            _ => (i, j) => g[(i * N) + (j & ~1)] + (1e-6 * g[(i * N) + j]),
        };
        return Operators.Dense<double>([.. Enumerable.Range(0, M * N).Select(index => entry(index / N, index % N))], M, N);
    }
}
