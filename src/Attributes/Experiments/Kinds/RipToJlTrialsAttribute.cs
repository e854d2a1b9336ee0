namespace Isometry;

/// <summary>
/// Each trial finds points that the matrix A distorts, and gives their "distortion" in the series "without signs", under A, and
/// "with signs", under A·D.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class RipToJlTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The number of points to find. The default is 20.</summary>
    public int Points { get; set; } = 20;

    /// <summary>The largest distortion that is a "success", in (0, 1). By default none is judged.</summary>
    public double Epsilon { get; set; } = double.NaN;
}
