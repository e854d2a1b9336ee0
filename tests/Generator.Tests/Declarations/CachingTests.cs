extern alias generator;

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Microsoft.CodeAnalysis.IncrementalStepRunReason;

namespace Isometry.Tests;

public sealed class CachingTests
{
    private const string Declarations = """
        [Ensemble(Distribution.Gaussian, N = 400), RecoversSparse(K = 8)] partial class First;
        [Ensemble(Distribution.Cosine, N = 8, RowSubset = [1, 2]), SatisfiesRip(K = 1, Delta = 0.5)] partial class Second;
        """;

    [Fact]
    public void An_edit_to_another_file_repeats_nothing() =>
        AssertSteps([Declarations, "class Other { int edited; }"], Cached, Cached);

    [Fact]
    public void Moving_the_declarations_repeats_nothing() =>
        AssertSteps(["// A comment.\n" + Declarations, "class Other;"], Cached, Cached);

    [Fact]
    public void An_edit_to_one_declaration_leaves_the_other() =>
        AssertSteps([Declarations.Replace("K = 8", "K = 9", StringComparison.Ordinal), "class Other;"], Modified, Cached);

    private static void AssertSteps(string[] edited, params IncrementalStepRunReason[] expected)
    {
        Compilation compilation = Build.Input([Declarations, "class Other;"], Build.Release);
        var driver = Build.CreateDriver().RunGenerators(compilation);
        foreach (var (tree, text) in compilation.SyntaxTrees.Skip(1).Zip(edited)
            .Where(pair => pair.First.ToString() != pair.Second))
        {
            compilation = compilation.ReplaceSyntaxTree(tree, CSharpSyntaxTree.ParseText(text, path: tree.FilePath));
        }

        const string Planning = generator::Isometry.Generator.EnsembleGenerator.PlanningStep;
        var result =
            driver.RunGenerators(compilation).GetRunResult().Results.Single(run => run.TrackedSteps.ContainsKey(Planning));
        Assert.Equal(expected, result.TrackedSteps[Planning].SelectMany(step => step.Outputs).Select(output => output.Reason));
        Assert.Equal(
            expected,
            result.TrackedOutputSteps.Values.SelectMany(steps => steps).SelectMany(step => step.Outputs)
                .Select(output => output.Reason));
    }
}
