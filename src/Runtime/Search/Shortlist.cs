using System.Runtime.CompilerServices;

namespace Isometry.Search;

/// <summary>The best stored vectors seen so far: the smallest keys, and among equal keys the earliest positions.</summary>
internal sealed class Shortlist(int capacity)
{
    private readonly PriorityQueue<int, Rank> worstFirst = new(capacity);

    public int Capacity => capacity;

    /// <summary>No key above this can enter. It is infinite until the list is full.</summary>
    public double Bound { get; private set; } = double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(double key, int position)
    {
        if (key <= Bound)
        {
            Insert(new Rank(key, position));
        }
    }

    /// <summary>Empties the list into an array, best first.</summary>
    public (double Key, int Position)[] Drain()
    {
        var ranked = new (double, int)[worstFirst.Count];
        while (worstFirst.TryDequeue(out int position, out Rank rank))
        {
            ranked[worstFirst.Count] = (rank.Key, position);
        }

        return ranked;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Insert(Rank rank)
    {
        if (worstFirst.Count < capacity)
        {
            worstFirst.Enqueue(rank.Position, rank);
        }
        else
        {
            worstFirst.EnqueueDequeue(rank.Position, rank);
        }

        if (worstFirst.Count == capacity && worstFirst.TryPeek(out _, out Rank worst))
        {
            Bound = worst.Key;
        }
    }

    private readonly record struct Rank(double Key, int Position) : IComparable<Rank>
    {
        public int CompareTo(Rank other) => Key > other.Key ? -1 : Key < other.Key ? 1 : other.Position - Position;
    }
}
