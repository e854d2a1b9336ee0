using System.Numerics;
using static Isometry.Tests.EverySolver;
using static Isometry.Tests.Planted;

namespace Isometry.Tests;

/// <summary>What all the solvers promise alike.</summary>
public class EverySolverTests
{
    private static readonly Planted<double> Easy = Gaussian<double>(60, 150, 5);

    public static TheoryData<string> Solvers => [.. All];

    public static TheoryData<string> ComplexSolvers => [.. All.Except(RealOnly)];

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Real_signals_are_recovered(string solver)
    {
        AssertRecovers(solver, Easy, 1e-7);
        AssertRecovers(solver, Easy with { Op = Opaque(Easy.Op) }, 1e-7);
        AssertRecovers(solver, Gaussian<float>(60, 150, 5), 1e-4);
        AssertRecovers(solver, On(Operators.Random<double>(Distribution.Rademacher, 70, 150, 3), 5), 1e-7);
        AssertRecovers(solver, On(Operators.Random<float>(Distribution.Hadamard, 100, 256, 3), 5), 1e-4);
    }

    [Theory]
    [MemberData(nameof(ComplexSolvers))]
    public void Complex_signals_are_recovered(string solver)
    {
        AssertRecovers(solver, Gaussian<Complex>(40, 100, 5), 1e-7);
        AssertRecovers(solver, Gaussian<Complex32>(40, 100, 5), 1e-4);
        AssertRecovers(solver, On(Operators.Random<Complex>(Distribution.Fourier, 70, 200, 3), 5), 1e-7);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void More_rows_than_columns_are_fine(string solver) => AssertRecovers(solver, Gaussian<double>(90, 20, 4), 1e-7);

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Duplicate_and_zero_columns_and_rows_give_a_right_answer_or_say_so(string solver)
    {
        // Column j + 150 repeats column j, for j on the support, and is otherwise zero. The last 10 rows repeat the first.
        double[] entries = Easy.Op.ToArray();
        var op = Operators.Dense<double>(
            [.. from i in Enumerable.Range(0, 70)
                from j in Enumerable.Range(0, 300)
                select j < 150 || Easy.X[j - 150] != 0 ? entries[(i % 60 * 150) + (j % 150)] : 0],
            70,
            300);

        RecoveryResult<double> result = Solve(solver, op, [.. Easy.Y, .. Easy.Y[..10]], solver == "Iht" ? 10 : 5);

        Assert.True(result.Converged || solver == "Amp", result.ToString());
        double[] merged = [.. Enumerable.Range(0, 150).Select(j => result.Solution[j] + result.Solution[j + 150])];
        Assert.Equal(result.Converged, Distance(merged, Easy.X) < 1e-6);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_residual_is_that_of_the_solution_even_when_cut_short(string solver)
    {
        Planted<double> noisy = Gaussian<double>(60, 150, 12).WithNoise(0.1);

        RecoveryResult<double> result = Solve(solver, noisy.Op, noisy.Y, 12, new() { MaxIterations = 1 });

        double[] residual = [.. noisy.Y.Zip(Of(noisy.Op, result.Solution).Y, (y, fitted) => y - fitted)];
        Assert.Equal((StopReason.IterationLimit, false, 1), (result.StopReason, result.Converged, result.Iterations));
        Assert.InRange(Distance(residual, result.Residual), 0, 1e-12);
        Assert.Equal(Norm(residual), result.ResidualNorm, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_warm_start_saves_iterations_and_a_bad_one_does_no_harm(string solver)
    {
        RecoveryResult<double> cold = Solve(solver, Easy.Op, Easy.Y, 5);
        RecoveryResult<double> warm = Solve(solver, Easy.Op, Easy.Y, 5, new() { WarmStart = cold.Solution });

        AssertSolves(Easy.X, warm, 1e-7);
        Assert.InRange(warm.Iterations, 0, cold.Iterations - 1);
        AssertSolves(Easy.X, Solve(solver, Easy.Op, Easy.Y, 5, new() { WarmStart = Gaussian<double>(150, 5, 1e100) }), 1e-7);

        // OMP never drops a column, so a wrong start is the one thing that it cannot mend.
        if (solver != "Omp")
        {
            AssertSolves(Easy.X, Solve(solver, Easy.Op, Easy.Y, 5, new() { WarmStart = On(Easy.Op, 5, seed: 8).X }), 1e-7);
        }
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Progress_rises_to_one_and_cancellation_stops_the_work(string solver)
    {
        Planted<double> planted = Gaussian<double>(80, 200, 14);
        var shares = new List<double>();
        using var source = new CancellationTokenSource();

        Solve(solver, planted.Op, planted.Y, 14, progress: new Listener(shares.Add));

        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[0], 0, 0.99);
        Assert.Equal(1, shares[^1]);
        Assert.Throws<OperationCanceledException>(
            () => Solve(solver, planted.Op, planted.Y, 14, null, new Listener(_ => source.Cancel()), source.Token));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_batch_solves_each_signal_whatever_the_threads(string solver)
    {
        Planted<double>[] signals = [.. Enumerable.Range(0, 30).Select(i => On(Easy.Op, i % 4, (ulong)i))];
        double[] ys = [.. signals.SelectMany(signal => signal.Y)];

        RecoveryResult<double>[] results = SolveBatch(solver, Easy.Op, ys, 3, threads: 1);

        Assert.All(results, (result, i) => AssertSolves(signals[i].X, result, 1e-7));
        Assert.Equal(
            results.Select(result => result.Solution), SolveBatch(solver, Easy.Op, ys, 3, 3).Select(result => result.Solution));
        Assert.Empty(SolveBatch(solver, Easy.Op, [], 3, threads: 1));
    }

    private static void AssertRecovers<T>(string solver, Planted<T> planted, double tolerance)
        where T : unmanaged
    {
        RecoveryResult<T> result = Solve(solver, planted.Op, planted.Y, planted.Support.Length);
        AssertSolves(planted.X, result, tolerance);
        Assert.Equal(planted.Support, result.Support);
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
