namespace Isometry.Benchmarks;

internal static class SearchSuite
{
    public static void Run(Bench bench) => bench.Record("Memory bandwidth", Machine.BytesPerSecond / 1e9, "GB/s");
}
