namespace Isometry;

/// <summary>
/// Each trial takes random blocks of k columns, and gives the means of their "least" and "greatest" squared singular values,
/// beside (1 ∓ √(k/m))².
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class SingularValueTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The number of columns in a block. It must be set or swept.</summary>
    public int K { get; set; }

    /// <summary>The number of blocks in a trial, at least 2. The default is 20.</summary>
    public int Blocks { get; set; } = 20;
}
