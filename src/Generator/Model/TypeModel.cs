namespace Isometry.Generator.Model;

/// <summary>Where a partial type is declared. Names are spelled as C#, with keywords escaped.</summary>
/// <param name="Namespace">The dotted namespace, or null for the global one.</param>
/// <param name="Containers">
/// The headers of the enclosing types, outermost first, such as "partial record struct Box&lt;T&gt;".
/// </param>
/// <param name="Name">The type's own name.</param>
/// <param name="FileName">A file name without extension that no other type has, even where case is ignored.</param>
internal sealed record TypeModel(string? Namespace, EquatableArray<string> Containers, string Name, string FileName);
