namespace Isometry.Benchmarks;

internal static class StructuredSuite
{
    public static void Run(Bench bench) => bench.Record("Memory bandwidth", Machine.BytesPerSecond / 1e9, "GB/s");
}
