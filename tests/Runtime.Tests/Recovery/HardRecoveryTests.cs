using System.Numerics;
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
        AssertSolves(split.Solution, Recover.BasisPursuit(planted.Op, planted.Y, new() { MaxIterations = 5000 }), 1e-5);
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
            _ => (i, j) => g[(i * N) + (j & ~1)] + (1e-6 * g[(i * N) + j]),
        };
        return Operators.Dense<double>([.. Enumerable.Range(0, M * N).Select(index => entry(index / N, index % N))], M, N);
    }
}
