namespace Isometry;

/// <summary>Whether a matrix's entries are kept in memory. The entries are the same either way.</summary>
public enum Storage
{
    /// <summary>Stored if the entries fit in 256 MiB, and otherwise redrawn.</summary>
    Automatic,

    /// <summary>Drawn once and kept.</summary>
    Stored,

    /// <summary>Drawn again from the seed, block by block, in every product.</summary>
    Redrawn,
}
