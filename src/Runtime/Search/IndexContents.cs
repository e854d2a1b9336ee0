using System.Numerics;
using static System.FormattableString;

namespace Isometry.Search;

/// <summary>The parts of an index. Entries are only ever appended, and a search reads those below <see cref="Count"/>.</summary>
internal sealed class IndexContents<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // A mean of unit vectors has length at most 1, but for rounding.
    private const double LongestCosineCenter = 1.001;

    private volatile int count;
    private volatile Pages<long>? ids;

    public IndexContents(IndexSettings settings, Projector<T>? projector = null)
    {
        Numerics.Element<T>.RequireSupported();
        settings.Validate();
        if (settings.Metric == Metric.Cosine && Geometry.Length<T>(projector?.Center) is > LongestCosineCenter and double length)
        {
            throw new ArgumentException(
                Invariant($"The cosine metric centers vectors of length 1, but the center has length {length:G4}. ")
                + "Use SearchIndex.Mean(vectors, dimension, Metric.Cosine).");
        }

        Settings = settings;
        Projector = projector;
        Kept = settings.KeepsVectors ? new ExactScheme<T>(settings.Dimension, settings.Metric) : null;
        Scheme = settings.Kind switch
        {
            IndexKind.SignCodes => new SignScheme<T>(projector!),
            IndexKind.Quantized => new QuantizedScheme<T>(projector!, settings.Bits, settings.Metric),
            IndexKind.HashTables => new HashScheme<T>(settings.Plan!, settings.Dimension, settings.Seed, Kept!),
            _ => Kept!,
        };
        Parts = Kept is null || Kept == Scheme ? [Scheme] : [Kept, Scheme];
        PieceSize = Pieces.Size((long)settings.Dimension + (settings.Plan?.Hashes * settings.Plan?.Tables ?? settings.Rows));
    }

    public IndexSettings Settings { get; }

    public Projector<T>? Projector { get; }

    /// <summary>What finds the candidates.</summary>
    public Scheme<T> Scheme { get; }

    /// <summary>The vectors themselves, if they are kept.</summary>
    public ExactScheme<T>? Kept { get; }

    /// <summary>Everything that an added vector goes into.</summary>
    public Scheme<T>[] Parts { get; }

    /// <summary>The most vectors to hand to a part at once.</summary>
    public int PieceSize { get; }

    /// <summary>Set after all else, which is what makes an addition visible.</summary>
    public int Count { get => count; set => count = value; }

    /// <summary>Null while every id is its vector's position.</summary>
    public Pages<long>? Ids { get => ids; set => ids = value; }

    /// <summary>Records the ids of the next vectors: those given, or else their positions.</summary>
    public void AppendIds(ReadOnlySpan<long> given, int added)
    {
        if (added == 0 || (ids is null && given.IsEmpty))
        {
            return;
        }

        Pages<long> all = ids ?? new Pages<long>(1);
        int first = count;
        all.Reserve(first + added - 1);
        for (int position = ids is null ? 0 : first; position < first + added; position++)
        {
            all[position][0] = position < first || given.IsEmpty ? position : given[position - first];
        }

        ids = all;
    }

    public long IdAt(int position) => ids is { } given ? given[position][0] : position;
}
