using System.Collections.Immutable;
using System.Composition;
using Isometry.Generator.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Isometry.CodeFixes;

/// <summary>Sets M, relaxes a claim or turns on signs. The analyzer has done the mathematics, and sends the new value.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class SetArgumentFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ["ISO006", "ISO008", "ISO009", "ISO020", "ISO021", "ISO022", "ISO023", "ISO024", "ISO030"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var solution = context.Document.Project.Solution;
        foreach (var diagnostic in context.Diagnostics)
        {
            Offer(diagnostic, FixKeys.Ensemble, 0, "Set");
            Offer(diagnostic, FixKeys.Claim, 1, "Relax the claim to");
        }

        return Task.CompletedTask;

        void Offer(Diagnostic diagnostic, string prefix, int place, string verb)
        {
            foreach (var edit in diagnostic.Properties.Where(
                property => property.Key.StartsWith(prefix, StringComparison.Ordinal)))
            {
                // The attribute may be on another part of the class, in another file.
                var location = diagnostic.AdditionalLocations[place];
                string name = edit.Key.Substring(prefix.Length);
                if (solution.GetDocument(location.SourceTree) is { } document)
                {
                    var action = CodeAction.Create(
                        $"{verb} {name} = {edit.Value}", token => SetAsync(document, location, name, edit.Value!, token), prefix);
                    context.RegisterCodeFix(action, diagnostic);
                }
            }
        }
    }

    private static async Task<Solution> SetAsync(
        Document document, Location location, string name, string value, CancellationToken token)
    {
        var root = (await document.GetSyntaxRootAsync(token).ConfigureAwait(false))!;
        var attribute = root.FindNode(location.SourceSpan).FirstAncestorOrSelf<AttributeSyntax>()!;
        var arguments = attribute.ArgumentList!.Arguments;
        var edited = arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name) is { } written
            ? root.ReplaceNode(written.Expression, ParseExpression(value).WithTriviaFrom(written.Expression))
            : root.ReplaceNode(attribute.ArgumentList, Insert(attribute.ArgumentList, $"{name} = {value}"));
        return document.WithSyntaxRoot(edited).Project.Solution;
    }

    // After the distribution, where M is usually written.
    private static AttributeArgumentListSyntax Insert(AttributeArgumentListSyntax list, string text)
    {
        var commaAndArgument = ParseAttributeArgumentList($"(_, {text})")!.Arguments.GetWithSeparators().Skip(1);
        var items = list.Arguments.GetWithSeparators().InsertRange(1, commaAndArgument);
        return list.WithArguments(SeparatedList<AttributeArgumentSyntax>(items));
    }
}
