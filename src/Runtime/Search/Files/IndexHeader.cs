using static System.FormattableString;

namespace Isometry.Search;

/// <summary>The first section of an index file, which fixes the sizes of the others. docs/search.md lays it out.</summary>
internal sealed record IndexHeader(IndexSettings Settings, int ElementBytes, int Count, bool HasCenter, bool HasIds)
{
    private const int Version = 1;

    [Flags]
    private enum Parts : byte
    {
        Center = 1,
        Ids = 2,
        Vectors = 4,
    }

    private static ReadOnlySpan<byte> Signature => "ISOINDEX"u8;

    public static IndexHeader Read(CheckedStream file)
    {
        Span<byte> signature = stackalloc byte[Signature.Length];
        if (!file.TryRead(signature) || !signature.SequenceEqual(Signature))
        {
            throw file.Refusal("is not an Isometry index, or its start is damaged");
        }

        if (file.Read<int>() is not Version and int version)
        {
            throw file.Refusal(Invariant($"is damaged or from a later release: its format is version {version}, not {Version}"));
        }

        var (kind, metric, elementBytes, parts) = ((IndexKind)Byte(), (Metric)Byte(), Byte(), (Parts)Byte());
        var (count, dimension, rows) = (file.Read<int>(), file.Read<int>(), file.Read<int>());
        var (bits, hashes, tables, matches) = (Byte(), Byte(), Byte(), Byte());
        var (width, seed) = (file.Read<double>(), file.Read<ulong>());
        file.ReadChecksum("header");

        var settings = new IndexSettings(kind, dimension, metric, parts.HasFlag(Parts.Vectors))
        {
            Rows = rows,
            Bits = bits,
            Plan = kind == IndexKind.HashTables ? new HashPlan(metric, width, hashes, tables, matches) : null,
            Seed = seed,
        };
        bool consistent = kind switch
        {
            IndexKind.SignCodes => rows > 0 && bits == 1,
            IndexKind.Quantized => rows > 0 && bits is 1 or 2 or 4,
            IndexKind.Exact or IndexKind.HashTables => rows == 0 && settings.KeepsVectors,
            _ => false,
        };
        if (!consistent || (uint)count > settings.MostVectors || elementBytes is not (4 or 8) || parts >= (Parts)8)
        {
            throw file.Damaged("its header describes no index");
        }

        try
        {
            settings.Validate();
            settings.Plan?.Validate();
        }
        catch (ArgumentException fault)
        {
            throw file.Damaged($"its header describes no index. {fault.Message.TrimEnd('.')}");
        }

        return new IndexHeader(settings, elementBytes, count, parts.HasFlag(Parts.Center), parts.HasFlag(Parts.Ids));

        byte Byte() => file.Read<byte>();
    }

    public void Write(CheckedStream file)
    {
        Parts parts = (HasCenter ? Parts.Center : 0) | (HasIds ? Parts.Ids : 0) | (Settings.KeepsVectors ? Parts.Vectors : 0);
        HashPlan plan = Settings.Plan ?? new HashPlan(default, 0, 0, 0, 0);
        file.Write(Signature);
        file.Write(Version);
        file.Write((byte)Settings.Kind, (byte)Settings.Metric, (byte)ElementBytes, (byte)parts);
        file.Write(Count, Settings.Dimension, Settings.Rows);
        file.Write((byte)Settings.Bits, (byte)plan.Hashes, (byte)plan.Tables, (byte)plan.Matches);
        file.Write(plan.Width);
        file.Write(Settings.Seed);
        file.WriteChecksum();
    }
}
