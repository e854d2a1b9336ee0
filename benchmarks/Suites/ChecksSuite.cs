using System.Diagnostics;
using System.Numerics;
using static System.FormattableString;

namespace Isometry.Benchmarks;

/// <summary>The distortion and RIP checks on one thread, against NumPy and SciPy.</summary>
internal static class ChecksSuite
{
    public static void Run(Bench bench)
    {
        AllPairs<float>(bench, "All pairs, 2,000 × 784 → 256", "SciPy pdist", "distortion_by_pdist");
        AllPairs<double>(bench, "All pairs, 2,000 × 784 → 256, double", "SciPy pdist", "distortion_by_pdist");
        AllPairs<float>(bench, "All pairs, 2,000 × 784 → 256, against Gram matrices", "NumPy syrk", "distortion_by_gram");
        ManyPairs(bench);
        Bracket(bench);
        WideBracket(bench, Distribution.Hadamard);
        WideBracket(bench, Distribution.Cosine);
        Exact(bench);
    }

    private static void AllPairs<T>(Bench bench, string work, string peerName, string function)
        where T : unmanaged, INumberBase<T>
    {
        const int Count = 2000;
        if (!bench.Wants(work))
        {
            return;
        }

        var op = Operators.Random<T>(Distribution.Gaussian, 256, Inputs.ImageLength);
        T[] points = Array.ConvertAll(Inputs.FashionMnist("t10k", Count), T.CreateChecked);
        using var python = new PythonPeer(bench);
        Contender peer = python.With<T>("a", op.ToArray(), op.Rows, op.Columns).With<T>("points", points, Count, op.Columns)
            .Start(peerName, "checks", function);
        Bench.Agree([Distortion.Measure(op, points).Max], python.Result(), 1e-4, work);
        bench.Compare(
            work, () => Distortion.Measure(op, points), peer,
            time => Invariant($"{Count * (Count - 1) / 2e6 / time:F0} million pairs/s"));
    }

    private static void ManyPairs(Bench bench)
    {
        const string Work = "All pairs, 60,000 × 784 → 256";
        if (!bench.Wants(Work))
        {
            return;
        }

        var op = Operators.Random<float>(Distribution.Gaussian, 256, Inputs.ImageLength);
        float[] points = Inputs.FashionMnist("train", 60_000);
        long allocated = GC.GetTotalAllocatedBytes(), start = Stopwatch.GetTimestamp();
        DistortionResult result = Distortion.Measure(op, points);
        bench.Record(
            Work, Stopwatch.GetElapsedTime(start).TotalSeconds, "s",
            note: Invariant($"{result.Pairs:N0} pairs, worst {result.Max:F3}"));

        // Everything allocated is an upper bound on the peak, and owes nothing to the suites that ran before.
        double bytes = GC.GetTotalAllocatedBytes() - allocated + ((double)points.Length * sizeof(float));
        bench.Record($"{Work}, memory", bytes / 1e6, "MB", note: "the points, and all that the check allocates");
    }

    private static void Bracket(Bench bench)
    {
        const string Work = "Rip.Bracket, Gaussian 100 × 400, k = 8";
        if (!bench.Wants(Work))
        {
            return;
        }

        var op = Operators.Random<double>(Distribution.Gaussian, 100, 400);
        using var python = new PythonPeer(bench);
        Contender peer = python.With<double>("a", op.ToArray(), op.Rows, op.Columns).With("k", 8)
            .Start("NumPy power iteration", "checks", "rip_by_power_iteration");
        long start = Stopwatch.GetTimestamp();
        RipResult<double> bracket = Rip.Bracket(op, 8);
        bench.Record($"{Work}, first call", Stopwatch.GetElapsedTime(start).TotalSeconds, "s");
        bench.Record($"{Work}, lower bound", bracket.Lower, "δ", peer.Name, python.Result()[0], "higher is better");
        bench.Compare(
            Work, () => Rip.Bracket(op, 8), peer,
            _ => Invariant($"also the other end, and an upper bound of {bracket.Upper:F2}"));
    }

    private static void WideBracket(Bench bench, Distribution distribution)
    {
        string work = $"Rip.Bracket, {distribution} 4096 × 65,536, k = 8";
        if (bench.Wants(work))
        {
            long start = Stopwatch.GetTimestamp();
            RipResult<float> bracket = Rip.Bracket(Operators.Random<float>(distribution, 4096, 65_536), 8);
            bench.Record(
                work, Stopwatch.GetElapsedTime(start).TotalSeconds, "s",
                note: Invariant($"δ from {bracket.Lower:F3} to {bracket.Upper:F3}"));
        }
    }

    private static void Exact(Bench bench)
    {
        const string Work = "Rip.Exact, Gaussian 32 × 64, k = 5";
        if (!bench.Wants(Work))
        {
            return;
        }

        var op = Operators.Random<double>(Distribution.Gaussian, 32, 64);
        using var python = new PythonPeer(bench);
        Contender peer = python.With<double>("a", op.ToArray(), op.Rows, op.Columns).With("k", 5)
            .Start("NumPy eigvalsh", "checks", "rip_by_enumeration");
        Bench.Agree([Rip.Exact(op, 5, threads: 1).Lower], python.Result(), 1e-10, Work);
        bench.Compare(Work, () => Rip.Exact(op, 5, threads: 1), peer, _ => "7,624,512 supports, both one-sided constants");
    }
}
