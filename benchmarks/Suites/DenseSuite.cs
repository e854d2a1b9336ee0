namespace Isometry.Benchmarks;

internal static class DenseSuite
{
    public static void Run(Bench bench) => bench.Record("Memory bandwidth", Machine.BytesPerSecond / 1e9, "GB/s");
}
