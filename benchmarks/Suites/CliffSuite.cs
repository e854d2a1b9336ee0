namespace Isometry.Benchmarks;

/// <summary>Shapes that tiles do not like, on the general kernels.</summary>
internal static class CliffSuite
{
    private static readonly (int Vectors, int N, int M)[] Batches =
    [
        (10_000, 1536, 1), (10_000, 1536, 7), (10_000, 1536, 8), (10_000, 1536, 17), (10_000, 1537, 65), (5000, 1537, 257),
        (2048, 2048, 1024), (1024, 16_384, 128), (2, 1536, 256), (3, 1536, 256), (7, 1536, 256), (20, 1536, 256),
        (256, 65_536, 256), (20_000, 16, 1024), (200_000, 1536, 256),
    ];

    private static readonly (int N, int M)[] Vectors = [(1536, 1), (1537, 17), (1536, 256), (65_536, 256)];

    public static void Run(Bench bench)
    {
        foreach (Distribution distribution in new[] { Distribution.Gaussian, Distribution.Rademacher })
        {
            foreach (var (vectors, n, m) in Batches.Where(shape => distribution == Distribution.Gaussian || shape.M > 17))
            {
                bench.AgainstGemm(
                    $"{distribution}, {vectors} × {n} → {m}", () => Operators.Random<float>(distribution, m, n), vectors);
            }
        }

        foreach (var (n, m) in Vectors)
        {
            var op = Operators.Random<float>(Distribution.Gaussian, m, n);
            bench.AgainstGemv($"One vector, Gaussian {m} × {n}", op, (x, y) => () => op.Apply(x, y));
        }
    }
}
