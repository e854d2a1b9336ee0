using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Isometry.CodeFixes;

/// <summary>Adds <c>partial</c> to a declared type and to every type around it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddPartialFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["ISO001"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        context.RegisterCodeFix(CodeAction.Create("Add 'partial'", AddAsync, nameof(AddPartialFix)), context.Diagnostics);
        return Task.CompletedTask;

        async Task<Document> AddAsync(CancellationToken token)
        {
            var root = (await context.Document.GetSyntaxRootAsync(token).ConfigureAwait(false))!;
            var types = root.FindNode(context.Span).AncestorsAndSelf().OfType<TypeDeclarationSyntax>()
                .Where(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword));
            return context.Document.WithSyntaxRoot(root.ReplaceNodes(types, (_, type) => WithPartial(type)));
        }
    }

    // The modifier must come last, and takes over the keyword's indentation and comments.
    private static TypeDeclarationSyntax WithPartial(TypeDeclarationSyntax type) => type
        .WithKeyword(type.Keyword.WithLeadingTrivia())
        .AddModifiers(SyntaxFactory.Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, [SyntaxFactory.Space]));
}
