using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Isometry.Generator.Parsing;

/// <summary>Reads the arguments of attributes, and finds them in the source.</summary>
internal static class AttributeReader
{
    /// <summary>Whether this is the top-level type of that name in namespace Isometry.</summary>
    public static bool IsOurs(this ITypeSymbol? type, string name) => type?.Name == name && type.IsOurs();

    public static bool IsOurs(this ITypeSymbol? type) =>
        type?.ContainingSymbol is INamespaceSymbol { Name: "Isometry", ContainingNamespace.IsGlobalNamespace: true };

    public static AttributeSyntax? Syntax(this AttributeData attribute) =>
        attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;

    /// <summary>
    /// Whether every argument has a value. If not, the compiler has an error of its own, and ours would be noise.
    /// </summary>
    public static bool IsReadable(this AttributeData attribute) =>
        attribute.AttributeConstructor is not null
        && attribute.ConstructorArguments.All(HasValue)
        && attribute.NamedArguments.All(argument => HasValue(argument.Value))
        && (attribute.Syntax() is not { } syntax
            || (!syntax.ContainsDiagnosticErrors()
                && syntax.ArgumentList?.Arguments.Count(argument => argument.NameEquals is not null) is var written
                && (written ?? 0) == attribute.NamedArguments.Length));

    /// <summary>A named argument, or null if it is left out. An enum is read as its underlying type.</summary>
    public static T? Value<T>(this AttributeData attribute, string name)
        where T : struct => attribute.Named(name) is { Kind: not TypedConstantKind.Array, Value: T value } ? value : null;

    /// <summary>A named array argument, or null if it is left out or null.</summary>
    public static T[]? Values<T>(this AttributeData attribute, string name) =>
        attribute.Named(name) is { Kind: TypedConstantKind.Array, IsNull: false } array
            ? [.. array.Values.Select(item => item.Value).OfType<T>()]
            : null;

    /// <summary>Where a named argument is written, or else the whole attribute.</summary>
    public static Location Locate(this AttributeData attribute, string? name = null)
    {
        var syntax = attribute.Syntax();
        var arguments = syntax?.ArgumentList?.Arguments ?? default;
        var argument = arguments.FirstOrDefault(
            argument => name is not null && string.Equals(NameOf(argument), name, StringComparison.OrdinalIgnoreCase));
        return argument?.GetLocation() ?? syntax?.GetLocation() ?? Location.None;

        string? NameOf(AttributeArgumentSyntax argument) =>
            (argument.NameEquals?.Name ?? argument.NameColon?.Name)?.Identifier.ValueText
            ?? attribute.AttributeConstructor?.Parameters.ElementAtOrDefault(arguments.IndexOf(argument))?.Name;
    }

    private static TypedConstant? Named(this AttributeData attribute, string name)
    {
        foreach (var argument in attribute.NamedArguments)
        {
            if (argument.Key == name)
            {
                return argument.Value;
            }
        }

        return null;
    }

    private static bool HasValue(TypedConstant constant) => constant.Kind switch
    {
        TypedConstantKind.Error => false,
        TypedConstantKind.Array => constant.IsNull || constant.Values.All(HasValue),
        _ => !constant.IsNull || constant.Type is { IsValueType: false },
    };

    private static bool ContainsDiagnosticErrors(this SyntaxNode node) =>
        node.ContainsDiagnostics && node.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
}
