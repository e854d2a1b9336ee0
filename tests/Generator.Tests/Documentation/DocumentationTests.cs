using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Isometry.Tests;

public sealed partial class DocumentationTests
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public static TheoryData<string> Pages =>
    [
        .. Directory.GetFiles(Repository.Root, "README.md")
            .Concat(Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md"))
            .Select(path => Path.GetRelativePath(Repository.Root, path)),
    ];

    /// <summary>Each block is a whole Program.cs. It compiles clean, or draws just the diagnostic that its fence names.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_example_compiles(string page) => Assert.All(Block().Matches(Read(page)), block =>
    {
        string code = block.Groups["code"].Value, id = block.Groups["id"].Value;
        bool isProgram = CSharpSyntaxTree.ParseText(code).GetCompilationUnitRoot().Members.OfType<GlobalStatementSyntax>().Any();
        var options = isProgram ? Build.Debug.WithOutputKind(OutputKind.ConsoleApplication) : Build.Debug;
        var build = new Build(Build.Input([ImplicitUsings, code], options));

        Assert.True(id == "" || build.Diagnostics.Any(diagnostic => diagnostic.Id == id), $"The example does not draw {id}.");
        Assert.Equal("", string.Join('\n', build.Problems.Where(problem => problem.Id != id)));
    });

    [Fact]
    public void Every_diagnostic_is_linked_tracked_and_shown_failing_and_fixed()
    {
        string[] sections = (Read("docs/diagnostics.md") + Read("docs/experiment-diagnostics.md")).Split("\n### ");
        string releases = Read("src/Generator/AnalyzerReleases.Shipped.md") + Read("src/Generator/AnalyzerReleases.Unshipped.md");
        Assert.All(Build.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics), rule =>
        {
            Assert.EndsWith($"diagnostics.md#{rule.Id.ToLowerInvariant()}", rule.HelpLinkUri, StringComparison.Ordinal);
            Assert.Contains($"{rule.Id} | {rule.Category} | {rule.DefaultSeverity} |", releases, StringComparison.Ordinal);
            string section = Assert.Single(sections, section => section.StartsWith(rule.Id + "\n", StringComparison.Ordinal));
            Assert.Equal([rule.Id, ""], Block().Matches(section).Select(block => block.Groups["id"].Value).Distinct());
        });
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Repository.Root, path)).ReplaceLineEndings("\n");

    [GeneratedRegex(@"^ *```csharp *(?<id>\w*)\n(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
