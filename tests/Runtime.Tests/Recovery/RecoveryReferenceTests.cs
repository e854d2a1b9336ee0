using System.Text.Json;
using static Isometry.Tests.Planted;

namespace Isometry.Tests;

/// <summary>Against HiGHS and scikit-learn. In two of the cases the optimum is not the planted signal.</summary>
public class RecoveryReferenceTests
{
    private static readonly string[] Names = ["easy", "past the transition", "coherent", "cauchy"];

    public static TheoryData<string> Cases => [.. Names];

    public static IEnumerable<object[]> Methods =>
        from name in Names
        from method in Enum.GetValues<L1Method>()
        from opaque in new[] { false, true }
        select new object[] { name, method, opaque };

    [Theory]
    [MemberData(nameof(Methods))]
    public void Each_convex_method_finds_the_optimum(string name, L1Method method, bool opaque)
    {
        var (op, y, answers) = Load(name);
        op = opaque ? Opaque(op) : op;
        var options = new L1Options<double> { Method = method };
        double sigma = answers.GetProperty("sigma").GetDouble(), penalty = answers.GetProperty("penalty").GetDouble();

        RecoveryResult<double> denoised = Recover.BasisPursuitDenoise(op, y, sigma, options);

        AssertMatches(answers.Doubles("basisPursuit"), Recover.BasisPursuit(op, y, options));
        AssertMatches(answers.Doubles("lasso"), Recover.Lasso(op, y, penalty, options));
        AssertMatches(answers.Doubles("lasso"), denoised);
        Assert.InRange(Distance(Of(op, denoised.Solution).Y, y), 0, sigma);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_gauge_of_the_l1_ball_is_basis_pursuit(string name)
    {
        var (op, y, answers) = Load(name);
        AssertMatches(answers.Doubles("basisPursuit"), Recover.Gauge(op, y, Sets.LpBall(op.Columns, 1)));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Omp_makes_the_same_choices(string name)
    {
        var (op, y, answers) = Load(name);
        AssertSolves(answers.Doubles("omp"), Recover.Omp(op, y, answers.GetProperty("k").GetInt32()), 1e-10);
    }

    private static void AssertMatches(double[] expected, RecoveryResult<double> result)
    {
        Assert.Equal(StopReason.Optimal, result.StopReason);
        Assert.InRange(Distance(expected, result.Solution), 0, 1e-6 * Math.Min(1, Norm(expected)));
        Assert.InRange(result.DualityGap!.Value, 0, 1e-8);
    }

    private static (ILinearOperator<double> Op, double[] Y, JsonElement Answers) Load(string name)
    {
        JsonElement answers =
            Reference.Load("recovery").EnumerateArray().Single(item => item.GetProperty("name").GetString() == name);
        int rows = answers.GetProperty("rows").GetInt32(), columns = answers.GetProperty("columns").GetInt32();
        return (Operators.Dense<double>(answers.Doubles("a"), rows, columns), answers.Doubles("y"), answers);
    }
}
