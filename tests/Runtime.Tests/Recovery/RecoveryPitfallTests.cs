using System.Numerics;
using static Isometry.Tests.EverySolver;
using static Isometry.Tests.Planted;

namespace Isometry.Tests;

/// <summary>Small inputs with known answers, on which other solvers have gone wrong.</summary>
public class RecoveryPitfallTests
{
    private static readonly ILinearOperator<double> A0 = Operators.Dense<double>([1, 0, 0.6, 0, 1, 0.8], 2, 3);
    private static readonly ILinearOperator<double> Deficient = Operators.Dense<double>([1, 0, 0, 0], 2, 2);
    private static readonly ILinearOperator<double> Identity = Operators.Dense<double>([1, 0, 0, 1], 2, 2);
    private static readonly double[] B0 = [0.6, 0.8];

    public static TheoryData<string> Solvers => [.. All];

    public static TheoryData<string> GreedySolvers => [.. Greedy];

    public static TheoryData<string> EqualitySolvers => [.. Equality];

    public static TheoryData<L1Method> Methods => [.. Enum.GetValues<L1Method>()];

    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_scale_of_the_data_does_not_matter(string solver)
    {
        foreach (double c in new[] { 1e-200, 1e-8, 1, 1e8, 1e200 })
        {
            var scaled = Operators.Dense<double>([c, 0, 0.6 * c, 0, c, 0.8 * c], 2, 3);
            AssertSolves([0, 0, c], Solve(solver, A0, [0.6 * c, 0.8 * c], 1), 1e-7);
            AssertSolves([0, 0, 1 / c], Solve(solver, scaled, B0, 1), 1e-7);
            AssertSolves([0, 0, 1 / c], Solve(solver, Opaque(scaled), B0, 1), 1e-7);
        }

        foreach (float c in new[] { 1e-30f, 1e-8f, 1, 1e8f, 1e30f })
        {
            AssertSolves(
                [0, 0, c], Solve(solver, Operators.Dense<float>([1, 0, 0.6f, 0, 1, 0.8f], 2, 3), [0.6f * c, 0.8f * c], 1), 1e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Zero_measurements_give_zero(string solver)
    {
        RecoveryResult<double> result = Solve(solver, A0, [0, 0], 1, new() { WarmStart = [1, 2, 3] });
        AssertSolves([0, 0, 0], result, 0);
        Assert.Empty(result.Support);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_solution_too_large_for_its_type_is_not_converged(string solver) =>
        Assert.False(
            Solve(solver, Operators.Dense<float>([1e-20f, 0, 6e-21f, 0, 1e-20f, 8e-21f], 2, 3), [6e29f, 8e29f], 1).Converged);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Denoising_stays_within_sigma(L1Method method)
    {
        foreach (double sigma in new[] { 1e-12, 1e-6, 0.1, 0.99999 })
        {
            RecoveryResult<double> result = Recover.BasisPursuitDenoise(A0, B0, sigma, new() { Method = method });
            AssertSolves([0, 0, 1 - sigma], result, 1e-7);
            Assert.InRange(Distance(Of(A0, result.Solution).Y, B0), 0, sigma);
        }

        AssertSolves([0, 0, 0], Recover.BasisPursuitDenoise(A0, B0, 1.5, new() { Method = method }), 0);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_lasso_is_right_at_every_penalty(L1Method method)
    {
        var options = new L1Options<double> { Method = method };
        AssertSolves([0, 0, 1], Recover.Lasso(A0, B0, 1e-8, options), 1e-7);
        AssertSolves([0, 0, 0], Recover.Lasso(A0, B0, 1e300, options), 0);
        AssertSolves([0, 0, 0], Recover.Lasso(A0, [0, 0], 0.1, options), 0);
        AssertSolves([0.9, 0], Recover.Lasso(Deficient, [1, 0], 0.1, options), 1e-8);
        AssertSolves([2, 1], Recover.Lasso(Identity, [2, 1], 0, options), 1e-7);
        AssertSolves([1, 0], Recover.Lasso(Deficient, [1, 1], 0, options), 1e-7);
    }

    [Theory]
    [MemberData(nameof(GreedySolvers))]
    public void Columns_are_chosen_by_angle(string solver) =>
        AssertSolves([0, 0, 1], Solve(solver, Operators.Dense<double>([10, 0, 0.6, 0, 10, 0.8], 2, 3), B0, 1), 1e-8);

    [Theory]
    [MemberData(nameof(GreedySolvers))]
    public void A_pursuit_takes_no_more_columns_than_it_needs(string solver) =>
        Assert.Equal([2], Solve(solver, A0, B0, 2).Support);

    [Fact]
    public void Too_large_a_k_is_the_same_error_everywhere()
    {
        Action[] calls =
            [.. Greedy.Select(name => (Action)(() => Solve(name, A0, B0, 4))), () => Recover.Myriad(A0, B0, new() { K = 4 })];
        string message = Assert.Single(
            calls.Select(call => Assert.Throws<ArgumentOutOfRangeException>("k", call).Message).Distinct());
        Assert.Contains("k = 4 is more than the 3 columns", message);
    }

    [Theory]
    [MemberData(nameof(EqualitySolvers))]
    public void Equations_without_a_solution_are_reported(string solver)
    {
        RecoveryResult<double> result = Solve(solver, Deficient, [1, 1], 1);
        Assert.Equal((StopReason.Infeasible, false, null), (result.StopReason, result.Converged, result.DualityGap));
        Assert.Equal(1, result.ResidualNorm, 1e-6);

        Planted<float> tall = Gaussian<float>(40, 10, 3).WithNoise(0.01);
        Assert.Equal(StopReason.Infeasible, Solve(solver, tall.Op, tall.Y, 3).StopReason);
        Assert.Equal(StopReason.Infeasible, Solve(solver, Operators.Dense<double>([0, 0], 1, 2), [1], 1).StopReason);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Sigma_and_signs_can_be_infeasible_too(L1Method method)
    {
        Assert.Equal(
            StopReason.Infeasible, Recover.BasisPursuitDenoise(Deficient, [1, 1], 0.5, new() { Method = method }).StopReason);
        Assert.Equal(
            StopReason.Infeasible, Recover.BasisPursuit(A0, [1, -1], new() { Method = method, NonNegative = true }).StopReason);
        AssertSolves([0.25, 0], Recover.BasisPursuitDenoise(Deficient, [1, 1], 1.25, new() { Method = method }), 1e-7);
    }

    [Fact]
    public void Complex_shrinkage_keeps_the_phase()
    {
        var identity = Operators.Dense<Complex>([1, 0, 0, 1], 2, 2);
        AssertSolves([new(2.4, 3.2), 0], Recover.BasisPursuitDenoise(identity, [new(3, 4), 0], 1), 1e-8);
        AssertSolves([new(2.4, 3.2), 0], Recover.Lasso(identity, [new(3, 4), 0], 1), 1e-8);
    }

    [Fact]
    public void Every_stop_reason_is_reached()
    {
        Planted<double> easy = Gaussian<double>(30, 60, 3);
        var coherent = Operators.Dense<double>([.. Gaussian<double>(30 * 60, seed: 2).Select(entry => entry + 5)], 30, 60);
        RecoveryResult<double> htp = Recover.Htp(Identity, [2, 1], 1);
        RecoveryResult<double>[] results =
        [
            Recover.BasisPursuit(A0, B0),
            Recover.Omp(A0, B0, 2),
            Recover.Omp(Identity, [2, 1], 1),
            htp,
            Recover.Omp(Deficient, [1, 1], 2),
            Recover.BasisPursuit(Deficient, [1, 1]),
            Recover.BasisPursuit(easy.Op, easy.Y, new() { MaxIterations = 1 }),
            Recover.BasisPursuit(easy.Op, easy.Y, new() { Tolerance = 1e-30 }),
            Recover.Amp(coherent, On(coherent, 3).Y),
        ];

        Assert.Equal([2, 0], htp.Solution);
        Assert.Equal(Enum.GetValues<StopReason>(), results.Select(result => result.StopReason));
        Assert.Equal([true, true, true, true, true, false, false, false, false], results.Select(result => result.Converged));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void What_is_not_finite_is_refused_by_its_place(string solver)
    {
        foreach (double bad in new[] { double.NaN, double.PositiveInfinity })
        {
            var faulty = Operators.FromDelegates<double>(
                2,
                3,
                (x, y) => (y[0], y[1]) = (x[0], x[1] + (bad * x[2])),
                (y, x) => (x[0], x[1], x[2]) = (y[0], y[1], bad * y[1]));
            Assert.Contains("index 1", Assert.Throws<ArgumentException>("y", () => Solve(solver, A0, [0, bad], 1)).Message);
            Assert.Contains(
                "row 1, column 2", Assert.Throws<ArgumentException>("op", () => Solve(solver, faulty, B0, 1)).Message);
        }
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        var complex = Operators.Dense<Complex>([1], 1, 1);
        (string Expected, Action Call)[] cases =
        [
            ("y has 3 elements, but must have 2", () => Recover.BasisPursuit(A0, [1, 2, 3])),
            ("ys has 3 elements", () => Recover.OmpBatch(A0, [1, 2, 3], 1)),
            ("threads", () => Recover.OmpBatch(A0, B0, 1, threads: 0)),
            ("sigma must be", () => Recover.BasisPursuitDenoise(A0, B0, -1)),
            ("penalty must be", () => Recover.Lasso(A0, B0, double.NaN)),
            ("p must be", () => Recover.Lp(A0, B0, 1)),
            ("Tolerance must be", () => Recover.Omp(A0, B0, 1, new() { Tolerance = 0 })),
            ("MaxIterations must be", () => Recover.Amp(A0, B0, new() { MaxIterations = 0 })),
            ("WarmStart has 1 elements", () => Recover.Htp(A0, B0, 1, new() { WarmStart = [1] })),
            ("-1 at index 2", () => Recover.BasisPursuit(A0, B0, new() { Weights = [1, 1, -1] })),
            ("NoiseScale must be", () => Recover.Myriad(A0, B0, new() { NoiseScale = 0 })),
            ("dimension 4", () => Recover.Gauge(A0, B0, Sets.LpBall(4, 1))),
            ("NonNegative is for real data", () => Recover.BasisPursuit(complex, [1], new() { NonNegative = true })),
            ("piecewise linear", () => Recover.BasisPursuit(complex, [1], new() { Method = L1Method.Homotopy })),
        ];

        Assert.All(cases, item => Assert.Contains(item.Expected, Assert.ThrowsAny<ArgumentException>(item.Call).Message));
        Assert.Throws<NotSupportedException>(() => Recover.Myriad(complex, [1]));
    }
}
