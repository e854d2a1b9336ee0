using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Isometry.Tests;

public sealed class ExperimentGeneratorTests
{
    private const string Own = """
        [Experiment, CustomTrials(nameof(Measure), Trials = 1), Sweep(Parameter.Noise, From = -0.1, To = 0.3, Step = 0.1)]
        partial class Own { static Measurement[] Measure(Trial trial) => [new("noise", trial[Parameter.Noise])]; }
        """;

    [Fact]
    public void Awkward_names_and_text_give_code_that_runs()
    {
        var build = Build.Of("""
            namespace @event.System
            {
                [Ensemble(Distribution.Rademacher, M = 4, N = 9, Seed = ulong.MaxValue)] partial class @class;
                partial record struct Box
                {
                    [Experiment(Name = "\"a\" </summary> {b}\n", Description = "\\"), CustomTrials<@class>(
                        "return", Seed = ulong.MaxValue)]
                    internal partial class @static;

                    [CustomTrials<@class>("return", Trials = 1)]
                    partial class @static
                    {
                        static global::System.Collections.Generic.List<Measurement> @return(
                            Trial trial, ILinearOperator<float> a) =>
                            [new(a.GetType().Name, a.Rows)];
                    }
                }
            }

            public static class Probe { public static ExperimentResult Value => Experiments.All[0].Run(); }
            """);

        ExperimentResult result = build.Run<ExperimentResult>();
        Assert.Equal("\"a\" </summary> {b}\n", result.Name);
        Assert.Equal(
            [("class", "class", 100), ("class (2)", "class", 1)],
            result.Summaries.Select(each => (each.Series, each.Name, each.Values.Count)));
    }

    [Fact]
    public void A_range_has_the_values_that_a_user_would_write_in_any_culture()
    {
        string Generated() => string.Concat(Build.Of(Own).Generated);
        string invariant = Generated();
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = culture;

        var build = Build.Of(Own + "public static class Probe { public static ExperimentResult Value => Own.Run(); }");

        Assert.Equal([-0.1, 0, 0.1, 0.2, 0.3], build.Run<ExperimentResult>().Summaries.Select(each => each.Mean));
        Assert.Equal(invariant, Generated());
    }

    [Fact]
    public void Editing_a_trial_method_changes_its_settings_and_laying_it_out_does_not()
    {
        static string Generated(string source) => string.Concat(Build.Of(source).Generated);

        Assert.Equal(Generated(Own), Generated(Own.Replace("=> [", "=> /* why */\r\n [")));
        Assert.NotEqual(Generated(Own), Generated(Own.Replace("trial[Parameter.Noise]", "2 * trial[Parameter.Noise]")));
    }

    [Fact]
    public void A_project_that_sees_anothers_internals_has_its_own_registry_and_can_use_its_ensembles()
    {
        byte[] library = new Build(Build.Input(
            [
                """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("User")]""",
                "[Ensemble(Distribution.Gaussian, N = 400), RecoversSparse(K = 8)] partial class Sensing;" + Own,
            ],
            name: "Library")).Emit();
        const string Source = """
            [Experiment, RecoveryTrials<Sensing>(K = 8)] partial class Mine { public static int Main(string[] args) =>
                Experiments.Run(args); }
            """;

        Assert.Empty(new Build(Build.Input([Source]).AddReferences(MetadataReference.CreateFromImage(library))).Problems);
    }

    [Fact]
    public void The_core_package_is_enough_until_the_command_line_is_called()
    {
        static Build WithoutHost(string source) => new(Build.Input([source]).WithReferences(
            Build.References.Where(reference => !reference.Display!.Contains("Isometry.Hosting", StringComparison.Ordinal))));

        Assert.Empty(WithoutHost(Own).Problems);
        var problem = Assert.Single(WithoutHost(Own + "class P { public static int Go() => Experiments.Run([]); }").Problems);
        Assert.Contains("package Isometry.Hosting", Build.Message(problem));
    }

    [Fact]
    public void An_unrelated_edit_writes_nothing_again()
    {
        Compilation compilation = Build.Input([Own + "[Ensemble(Distribution.Gaussian, M = 9, N = 9)] partial class A;",
            "[Experiment, RipTrials<A>(K = 1)] partial class E;"]);
        var driver = Build.CreateDriver().RunGenerators(compilation)
            .RunGenerators(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Other;")));

        var result = driver.GetRunResult().Results.Single(
            run => run.GeneratedSources.Any(source => source.HintName == "Experiments.g.cs"));
        Assert.Equal(
            Enumerable.Repeat(IncrementalStepRunReason.Cached, 3),
            result.TrackedOutputSteps.Values.SelectMany(steps => steps).SelectMany(step => step.Outputs)
                .Select(output => output.Reason));
    }
}
