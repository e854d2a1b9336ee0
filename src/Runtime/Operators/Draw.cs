using Isometry.Sampling;

namespace Isometry;

/// <summary>What a random matrix was drawn from.</summary>
internal sealed record Draw(EnsembleSpec Spec, ulong Seed)
{
    /// <summary>The key of the entries. The distribution's name is part of the seed-to-matrix format.</summary>
    public ulong EntryKey => Seeds.Derive(Seed, Spec.Distribution.ToString());

    public ColumnSigns? Signs => Spec.HasColumnSigns ? new ColumnSigns(Seed) : null;
}
