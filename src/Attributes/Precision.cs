using System.Diagnostics.CodeAnalysis;

namespace Isometry;

/// <summary>The floating-point type of a declared ensemble's entries and vectors.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members are named for the types that they select.")]
public enum Precision
{
    /// <summary><see cref="float"/>.</summary>
    Single,

    /// <summary><see cref="double"/>.</summary>
    Double,
}
