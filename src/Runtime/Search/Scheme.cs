using System.Numerics;

namespace Isometry.Search;

/// <summary>
/// One way to find neighbours. It knows stored vectors by position, and ranks them by a key, smallest first (see
/// <see cref="Geometry"/>). The vectors that it is given have been checked, and under the cosine metric have length 1.
/// </summary>
internal abstract class Scheme<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The bytes that are saved for a vector; 0 for a scheme that is rebuilt from the kept vectors.</summary>
    public virtual int RecordBytes => 0;

    public virtual int BytesPerVector => RecordBytes;

    /// <summary>Takes in vectors from position <paramref name="first"/> on. Other additions and scans may be running.</summary>
    public abstract void Add(int first, ReadOnlySpan<T> vectors);

    /// <summary>Fills each query's list from the positions below <paramref name="stored"/>.</summary>
    public abstract void Scan(ReadOnlySpan<T> queries, int stored, ReadOnlySpan<Shortlist> lists);

    /// <summary>Forgets an addition that failed. A scheme whose next addition overwrites it has nothing to do.</summary>
    public virtual void Truncate(int stored)
    {
    }

    /// <summary>Copies out the records from position <paramref name="first"/> on, as the file format lays them out.</summary>
    public virtual void Export(int first, Span<byte> records)
    {
    }

    /// <summary>The inverse of <see cref="Export"/>.</summary>
    public virtual void Import(int first, ReadOnlySpan<byte> records)
    {
    }
}
