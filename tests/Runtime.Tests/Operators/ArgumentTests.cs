namespace Isometry.Tests;

public class ArgumentTests
{
    private static readonly ILinearOperator<float> Op = Operators.Random<float>(Distribution.Gaussian, 3, 5);

    [Fact]
    public void A_wrong_length_names_the_argument_and_both_sizes_and_nothing_is_written()
    {
        float[] output = [7, 7, 7];
        Refuses("x has 4 elements, but must have 5", () => Op.Apply(new float[4], output));
        Refuses("y has 2 elements, but must have 3", () => Op.Apply(new float[5], output.AsSpan(1)));
        Refuses("x has 3 elements, but must have 5", () => Op.ApplyAdjoint(new float[3], output));
        Refuses("xs has 7 elements, which is not a whole number of vectors of length 5", () => Op.ApplyBatch(new float[7], output));
        Refuses("ys has 3 elements, but must have 6", () => Op.ApplyBatch(new float[10], output));
        Refuses("threads", () => Op.ApplyBatch(new float[5], output, threads: 0));
        Assert.Equal([7, 7, 7], output);
    }

    [Fact]
    public void Spans_may_touch_but_not_overlap()
    {
        var buffer = new float[11];
        Refuses("y (3 elements) overlaps x (5 elements)", () => Op.Apply(buffer.AsSpan(3, 5), buffer.AsSpan(7, 3)));
        Refuses("ys (3 elements) overlaps xs (5 elements)", () => Op.ApplyBatch(buffer.AsSpan(3, 5), buffer.AsSpan(1, 3)));
        buffer[3] = 1;
        Op.Apply(buffer.AsSpan(3, 5), buffer.AsSpan(8, 3));
        Op.Apply(buffer.AsSpan(3, 5), buffer.AsSpan(0, 3));
        Assert.Equal(Op.SelectColumns(0).ToArray(), buffer[..3]);
        Assert.Equal(buffer[..3], buffer[8..]);
    }

    [Fact]
    public void An_empty_batch_is_accepted() => Assert.Null(Record.Exception(() => Op.ApplyBatch([], [], threads: 4)));

    [Fact]
    public void Matrices_that_cannot_be_made_say_why()
    {
        Refuses("NaN at row 1, column 0", () => Operators.Dense<double>([1, 2, double.NaN, 4], 2, 2));
        Refuses("rowMajor has 3 elements, but must have 4", () => Operators.Dense<double>([1, 2, 3], 2, 2));
        Refuses("right has 3 rows, but the operator on its left has 5 columns", () => Op.Times(Op));
        Refuses("Rotation has no such limit", () => Operators.Random<float>(Distribution.Orthogonal, 10_000, 10_000));
        Refuses("finite", () => Op.Scale(1e300));
        Assert.Contains(
            "Int32", Assert.Throws<NotSupportedException>(() => Operators.Random<int>(Distribution.Gaussian, 2, 2)).Message);
    }

    [Theory]
    [InlineData(Storage.Stored, 2000, 50)]
    [InlineData(Storage.Redrawn, 1, 100_000)]
    public void A_long_batch_reports_progress_and_can_be_cancelled(Storage storage, int count, int n)
    {
        var op = Operators.Random<float>(new EnsembleSpec(Distribution.Gaussian, 8, n) { Storage = storage });
        float[] xs = ExplicitMatrix.RandomVectors<float>(count * n), ys = new float[count * 8];
        var shares = new List<double>();
        op.ApplyBatch(xs, ys, progress: new Watcher(shares.Add));
        Assert.True(shares.Count > 2 && shares.SequenceEqual(shares.Order()) && shares[^1] == 1);

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => op.ApplyBatch(xs, ys, 1, new Watcher(_ => stop.Cancel()), stop.Token));
    }

    [Fact]
    public void An_exception_on_another_thread_reaches_the_caller_as_itself()
    {
        var failing = Operators.FromDelegates<float>(1, 1, (_, _) => throw new FormatException(), (_, _) => { });
        Assert.Throws<FormatException>(() => failing.ApplyBatch(new float[500], new float[500], threads: 4));
    }

    private static void Refuses(string words, Action call) =>
        Assert.Contains(words, Assert.ThrowsAny<ArgumentException>(call).Message);

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
