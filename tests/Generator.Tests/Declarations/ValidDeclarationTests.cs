using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Isometry.Tests;

/// <summary>Awkward declarations that must compile without a warning, load, and give the right products.</summary>
public sealed class ValidDeclarationTests
{
    private const string Ensemble = "[Ensemble(Distribution.Gaussian, M = 3, N = 4, Seed = 5)]";

    [Theory]
    [InlineData("S", $"{Ensemble} partial class S;")]
    [InlineData("A.Box<int>.S", $"namespace A {{ partial record struct Box<T> {{ {Ensemble} public partial class S; }} }}")]
    [InlineData("I<int>.R.S", $"partial interface I<@int> {{ partial record R {{ {Ensemble} public partial class S; }} }}")]
    [InlineData("@event.@class", $"namespace @event {{ {Ensemble} partial class @class; }}")]
    [InlineData("Größe.行列", $"namespace Größe {{ {Ensemble} partial class 行列; }}")]
    [InlineData("S", "enum Z { Base = 2 } [Ensemble(0, M = 3, N = (int)Z.Base * 2, Seed = 5)] partial class S;")]
    [InlineData("S", "using E = Isometry.EnsembleAttribute; [E(distribution: 0, M = 3, N = 4, Seed = 5)] partial class S;")]
    [InlineData("S", $"class B {{ int M => 1; public int Twice => 2 * M; }} {Ensemble} partial class S : B;")]
    [InlineData("S", $"{Ensemble} partial class S {{ public S() : this(1) {{ }} public float[] Apply(float[] x) => x; }}")]
    [InlineData("Rows", $"{Ensemble} partial class Rows;")]
    public void The_class_works(string type, string source) => AssertWorks(Build.Release, 5, source, Probe(type));

    [Fact]
    public void Names_that_differ_in_case_or_place_get_their_own_files()
    {
        var build = AssertWorks(Build.Release, 5, Probe("A.M"), $$"""
            namespace A { {{Ensemble}} partial class M; {{Ensemble}} partial class @m; }
            namespace A { partial class Outer { {{Ensemble}} partial class M; } }
            namespace B { {{Ensemble}} partial class M; }
            """);
        Assert.Equal(4, build.Generated.Select(tree => tree.FilePath.ToUpperInvariant()).Distinct().Count());
    }

    [Fact]
    public void Attributes_may_be_spread_over_parts()
    {
        const string Rest = "[Ensemble(Distribution.Gaussian, N = 400)] partial class S;", Claim = "[RecoversSparse(K = 8)]";
        Assert.Equal(
            Build.Of(Claim + Rest).Generated.Single().ToString(),
            new Build(Build.Input([Rest, Claim + "partial class S;"])).Generated.Single().ToString());
    }

    [Fact]
    public void Overflow_checks_change_no_entry() => AssertWorks(
        Build.Release.WithOverflowChecks(true),
        ulong.MaxValue,
        "[Ensemble(Distribution.Gaussian, M = 3, N = 4, Seed = ulong.MaxValue)] partial class S;",
        Probe("S"));

    [Theory]
    [InlineData(NullableContextOptions.Enable, OptimizationLevel.Release)]
    [InlineData(NullableContextOptions.Disable, OptimizationLevel.Release)]
    [InlineData(NullableContextOptions.Disable, OptimizationLevel.Debug)]
    public void Every_family_runs_clean_under_strict_settings(NullableContextOptions nullable, OptimizationLevel optimization)
    {
        var families = Enum.GetValues<Distribution>();
        string classes = string.Concat(families.Select(family => $"""
            /// <summary>A matrix.</summary>
            [Ensemble(Distribution.{family}, M = 17, N = 40{(family == Distribution.Stable ? ", Alpha = 1.5" : "")})]
            public sealed partial class {family}Matrix;

            """));
        string draws = string.Concat(families.Select(family => $"App.{family}Matrix.Shared,"));
        string probe = $"static class Probe {{ public static ILinearOperator<float>[] Value => [{draws}]; }}";
        var options =
            Build.Debug.WithNullableContextOptions(nullable).WithOptimizationLevel(optimization).WithOverflowChecks(true);
        var build = new Build(Build.Input(
            [$"namespace App;\n{classes}", "namespace App.System; class Span;", "namespace App.Isometry; class Kernel;", probe],
            options,
            new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose)));

        foreach (var (family, op) in families.Zip(build.Run<ILinearOperator<float>[]>()))
        {
            AssertSame(Operators.Random<float>(new EnsembleSpec(family, 17, 40) { Alpha = 1.5 }), op);
        }
    }

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_culture_changes_nothing(string culture)
    {
        const string Source = """
            [Ensemble(Distribution.Stable, Alpha = 1.5, N = 20)]
            [SatisfiesStableRip(K = 1, P = 0.25, Delta = 0.5)] partial class Iris;
            [Ensemble(Distribution.Gaussian, M = -1, N = 20)] partial class Negative;
            [Ensemble(Distribution.Hadamard, M = 9, N = 2000)]
            [PreservesDistances(Points = 1000, Epsilon = 0.25)] partial class Tight;
            """;
        Assert.Equal(Under(CultureInfo.InvariantCulture), Under(new CultureInfo(culture)));

        static string[] Under(CultureInfo culture)
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                var build = Build.Of(Source, Build.Release);
                return [.. build.Generated.Select(tree => tree.FilePath + tree), .. build.Diagnostics.Select(Build.Message)];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    [Fact]
    public void A_project_may_see_the_internals_of_another_that_declares_ensembles()
    {
        string library =
            $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"User\")] {Ensemble} partial class Theirs;";
        var reference =
            MetadataReference.CreateFromImage(new Build(Build.Input([library], Build.Release, name: "Library")).Emit());
        string user =
            $"{Ensemble} partial class Ours {{ public static void F() => Theirs.Shared.Apply(new float[4], new float[2]); }}";

        var problem = Assert.Single(new Build(Build.Input([user], Build.Release).AddReferences(reference)).Problems);
        Assert.Equal("y has 2 elements, but must have 3.", Build.Message(problem));
    }

    private static string Probe(string type) => $"static class Probe {{ public static object Value => {type}.Shared; }}";

    private static Build AssertWorks(CSharpCompilationOptions options, ulong seed, params string[] files)
    {
        var build = new Build(Build.Input(files, options));
        AssertSame(Operators.Random<float>(Distribution.Gaussian, 3, 4, seed), build.Run<ILinearOperator<float>>());
        return build;
    }

    private static void AssertSame(ILinearOperator<float> expected, ILinearOperator<float> actual)
    {
        float[] entries = expected.ToArray();
        float[] x = [.. Enumerable.Range(1, actual.Columns).Select(j => 1f / j)], y = new float[actual.Rows];
        Assert.Equal(entries, actual.ToArray(), (a, b) => Math.Abs(a - b) <= 1e-6);
        actual.Apply(x, y);
        Assert.All(entries.Chunk(x.Length).Zip(y), row =>
            Assert.Equal(row.First.Zip(x, (a, b) => (double)a * b).Sum(), row.Second, 1e-5 * (1 + row.First.Max(Math.Abs))));
    }
}
