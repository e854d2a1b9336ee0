using System.Numerics;
using System.Runtime.CompilerServices;
using Isometry.Numerics;

namespace Isometry.Search;

/// <summary>
/// The hashes ⌊(a·x + b)/w⌋ of a plan, with a p-stable and b uniform (Datar, Immorlica, Indyk and Mirrokni 2004).
/// </summary>
internal sealed class StableHashes<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly LinearOperator<T> directions;
    private readonly double[] offsets;
    private readonly double scale;
    private readonly int hashesPerTable;

    public StableHashes(HashPlan plan, int dimension, ulong seed)
    {
        hashesPerTable = plan.Hashes;
        int rows = plan.Hashes * plan.Tables;
        directions = Operators.Random<T>(plan.Distribution, rows, dimension, Seeds.Derive(seed, "hash directions")).Unwrap();
        var random = new RandomStream(Seeds.Derive(seed, "hash offsets"));
        offsets = [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble())];

        // The Gaussian ensemble has variance 1/rows, and the collision formula is for variance 1.
        scale = (plan.Distribution == Distribution.Gaussian ? Math.Sqrt(rows) : 1) / plan.Width;
    }

    /// <summary>
    /// Writes each vector's key in each table. Unequal hashes share a key once in 2³² times, which only adds a candidate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keys(ReadOnlySpan<T> vectors, Span<int> keys)
    {
        using var projections = new Scratch<T>(keys.Length * hashesPerTable);
        directions.ApplyBatchCore(vectors, projections.Span);
        for (int i = 0, row = 0; i < keys.Length; i++, row = row == offsets.Length ? 0 : row)
        {
            ulong key = 0;
            foreach (T value in projections.Span.Slice(i * hashesPerTable, hashesPerTable))
            {
                double cell = Math.Floor((double.CreateTruncating(value) * scale) + offsets[row++]);
                key = (BitOperations.RotateLeft(key, 29) + (ulong)(long)cell) * GoldenRatio;
            }

            keys[i] = (int)(key >> 32);
        }
    }
}
