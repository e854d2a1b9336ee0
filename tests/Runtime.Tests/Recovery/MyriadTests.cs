using Isometry.Recovery;
using static Isometry.Tests.Planted;

namespace Isometry.Tests;

public class MyriadTests
{
    [Fact]
    public void Under_stable_noise_it_reaches_50_dB_and_beats_the_best_lasso_by_10()
    {
        Planted<double>[] trials = [.. Enumerable.Range(0, 21).Select(seed => Impulsive(Distribution.Cauchy, (ulong)seed, 0.1))];

        double blind = Median(trials, trial => Snr(trial, Recover.Myriad(trial.Op, trial.Y)));
        double informed =
            Median(trials, trial => Snr(trial, Recover.Myriad(trial.Op, trial.Y, new() { K = 8, NoiseScale = 0.1 })));

        Assert.InRange(Math.Min(blind, informed), Math.Max(50, Median(trials, BestLasso) + 10), 100);
    }

    [Fact]
    public void It_finds_the_support_under_a_gaussian_matrix_too()
    {
        Planted<double>[] trials =
            [.. Enumerable.Range(0, 10).Select(seed => Impulsive(Distribution.Gaussian, (ulong)seed, 0.01))];
        Assert.All(trials, trial => Assert.Equal(trial.Support, Recover.Myriad(trial.Op, trial.Y).Support));
    }

    [Fact]
    public void Wild_measurements_are_ignored_whatever_their_size()
    {
        Planted<double> planted = Gaussian<double>(400, 1000, 10);
        for (int i = 0; i < 40; i++)
        {
            planted.Y[10 * i] = Math.Pow(-10, i);
        }

        AssertSolves(planted.X, Recover.Myriad(planted.Op, planted.Y), 1e-7);
    }

    [Fact]
    public void A_given_k_caps_the_support_and_noise_alone_gives_none()
    {
        Planted<double> trial = Impulsive(Distribution.Cauchy, 1, 0.1);
        Assert.Equal(5, Recover.Myriad(trial.Op, trial.Y, new() { K = 5 }).Support.Length);
        Assert.Empty(Recover.Myriad(Gaussian<double>(100, 400, 1).Op, Noise(1, 1)).Support);
    }

    [Fact]
    public void The_loss_is_the_sum_of_logarithms_at_every_length_and_size()
    {
        for (int length = 1; length <= 40; length++)
        {
            double[] residual = Gaussian<double>(length, 1, Math.Pow(1000, length - 3)), column = Gaussian<double>(length, 2);
            double expected = residual.Zip(column, (r, a) => Math.Log(1 + Math.Pow((r - (0.5 * a)) / 0.1, 2))).Sum();
            Assert.Equal(1, LorentzianLoops.Loss(residual, column, 0.5, 0.1) / expected, 1e-12);
        }
    }

    /// <summary>
    /// The lasso at the best penalty for this signal, which no user could know. It is weighted by the columns' lengths: on a
    /// Cauchy matrix the plain one prefers the longest columns, and would be too easy to beat.
    /// </summary>
    private static double BestLasso(Planted<double> trial)
    {
        double[][] rows = [.. trial.Op.ToArray().Chunk(400)];
        double[] lengths = [.. Enumerable.Range(0, 400).Select(j => Math.Sqrt(rows.Sum(row => row[j] * row[j])))];
        return Enumerable.Range(-7, 12)
            .Max(power => Snr(trial, Recover.Lasso(trial.Op, trial.Y, Math.Pow(2, power), new() { Weights = lengths })));
    }

    private static Planted<double> Impulsive(Distribution distribution, ulong seed, double scale)
    {
        Planted<double> planted = On(Operators.Random<double>(distribution, 100, 400, seed), 8, seed);
        return planted with { Y = [.. planted.Y.Zip(Noise(seed, scale), (y, noise) => y + noise)] };
    }

    private static double[] Noise(ulong seed, double scale)
    {
        var noise = new double[100];
        new RandomStream(Seeds.Derive(seed, "noise")).FillStable<double>(noise, 1.2);
        return [.. noise.Select(value => scale * value)];
    }

    private static double Snr(Planted<double> trial, RecoveryResult<double> result)
    {
        Assert.True(result.Converged, result.ToString());
        return -20 * Math.Log10(trial.Error(result));
    }

    private static double Median(Planted<double>[] trials, Func<Planted<double>, double> measure) =>
        trials.Select(measure).Order().ElementAt(trials.Length / 2);
}
