namespace Isometry;

/// <summary>The codes of <c>SearchIndex</c>. Join several with | to compare them on the same queries.</summary>
[Flags]
public enum CodeKind
{
    /// <summary>Sign codes, ranked by Hamming distance.</summary>
    Signs = 1,

    /// <summary>Quantised codes of 1 bit a row, with a length and a correction.</summary>
    OneBit = 2,

    /// <summary>Quantised codes of 2 bits a row.</summary>
    TwoBits = 4,

    /// <summary>Quantised codes of 4 bits a row.</summary>
    FourBits = 8,
}
