using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Isometry.Benchmarks;

/// <summary>What one core can do at best.</summary>
internal static class Machine
{
    private static readonly Lazy<double> Bandwidth = new(MeasureBandwidth);

    /// <summary>Whether <see cref="MultiplyAdd"/> is the core's limit. A Debug build does not optimise its loop.</summary>
#if DEBUG
    public static bool ReachesPeak => false;
#else
    public static bool ReachesPeak => true;
#endif

    /// <summary>Bytes read in a second from a buffer far larger than the caches.</summary>
    public static double BytesPerSecond => Bandwidth.Value;

    public static string Processor =>
        File.Exists("/proc/cpuinfo")
            ? string.Join(", ", File.ReadLines("/proc/cpuinfo").TakeWhile(line => line.Length > 0)
                .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
                .Where(pair => pair[0] is "model name" or "cpu family")
                .OrderByDescending(pair => pair[0], StringComparer.Ordinal)
                .Select(pair => pair[0] == "cpu family" ? $"family {pair[1]}" : pair[1]))
            : "unknown";

    /// <summary>A contender whose time is that of one float multiply-add, with nothing to wait for.</summary>
    public static Contender MultiplyAdd()
    {
        const int Steps = 100_000;
        Contender loop = Contender.Of("peak", () => Saturate(Steps));
        return loop with { Sample = () => loop.Sample() / Saturate(0).PerStep / Steps };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (float Sum, int PerStep) Saturate(int steps) => MultiplyAddChains.Run(steps);

    private static double MeasureBandwidth()
    {
        var buffer = new float[1 << 27];
        buffer.AsSpan().Fill(1);

        // Two streams, since one does not keep the memory system busy.
        Contender read = Contender.Of("read", () => TensorPrimitives.Dot<float>(buffer.AsSpan(0, 1 << 26), buffer.AsSpan(1 << 26)));
        return 4.0 * buffer.Length / Enumerable.Range(0, 10).Min(_ => read.Sample());
    }
}
