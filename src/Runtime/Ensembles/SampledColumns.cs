using System.Numerics;
using Isometry.Dense;
using Isometry.Sampling;
using static System.FormattableString;

namespace Isometry.Ensembles;

/// <summary>Entries from a user's own sampler, with a fresh stream for each column.</summary>
internal sealed class SampledColumns<T>(Func<RandomStream, double> sample, int rows, int columns, ulong seed)
    : ColumnSource<T>(rows, columns)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly ulong key = Seeds.Derive(seed, "Sampled");

    public override void Fill(int column, Span<T> entries)
    {
        // The sampler may itself use an operator, so this cannot share the thread's stream.
        var random = new RandomStream(key);
        random.Restart(new WordLine(key, (uint)column));
        double scale = 1 / Math.Sqrt(Rows);
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] = T.CreateTruncating(sample(random) * scale);
            if (!T.IsFinite(entries[i]))
            {
                throw new InvalidOperationException(Invariant($"The sampler gave {entries[i]} for row {i}, column {column}."));
            }
        }
    }
}
