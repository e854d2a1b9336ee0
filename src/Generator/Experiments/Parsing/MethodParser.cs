using System.Globalization;
using Isometry.Generator.Parsing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Isometry.Generator.Experiments;

/// <summary>Finds the method of a user's own trials.</summary>
internal static class MethodParser
{
    /// <summary>
    /// Why no method of that name can run the trials, or null. <paramref name="element"/> is null with no ensemble.
    /// </summary>
    public static string? Problem(INamedTypeSymbol type, string name, string? element)
    {
        if (type.GetMembers(name).OfType<IMethodSymbol>().Any(method => Fits(method, element)))
        {
            return null;
        }

        string matrix = element is null ? "" : $", ILinearOperator<{element.Split('.').Last()}> a";
        return $"'{type.Name}' needs the method: static IEnumerable<Measurement> {name}(Trial trial{matrix}).";
    }

    /// <summary>
    /// A hash (FNV-1a) of the class's members, so that stored trials of other code are not resumed. Layout does not count.
    /// </summary>
    public static string SourceHash(INamedTypeSymbol type)
    {
        IEnumerable<string> members =
            from reference in type.DeclaringSyntaxReferences
            from member in (reference.GetSyntax() as TypeDeclarationSyntax)?.Members ?? []
            select string.Join(" ", member.DescendantTokens().Select(token => token.Text.Replace("\r", "")));
        return string.Join(" ", members.OrderBy(text => text, StringComparer.Ordinal))
            .Aggregate(0xCBF29CE484222325, (hash, letter) => unchecked((hash ^ letter) * 0x100000001B3))
            .ToString("x16", CultureInfo.InvariantCulture);
    }

    private static bool Fits(IMethodSymbol method, string? element) =>
        method is { IsStatic: true, Arity: 0, MethodKind: MethodKind.Ordinary, RefKind: RefKind.None }
        && method.ReturnType.IsReferenceType
        && method.ReturnType.AllInterfaces.Append(method.ReturnType).Any(IsMeasurements)
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
        && method.Parameters.Length == (element is null ? 1 : 2)
        && method.Parameters[0].Type.IsOurs("Trial")
        && (element is null || (method.Parameters[1].Type is INamedTypeSymbol { TypeArguments: [var argument] } matrix
            && matrix.IsOurs("ILinearOperator")
            && argument.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat) == element));

    private static bool IsMeasurements(ITypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
        && ((INamedTypeSymbol)type).TypeArguments[0].IsOurs("Measurement");
}
