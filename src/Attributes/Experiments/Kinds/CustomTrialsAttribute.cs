namespace Isometry;

/// <summary>Trials of your own, with no matrix: <c>static IEnumerable&lt;Measurement&gt; Method(Trial trial)</c>.</summary>
/// <param name="method">The name of a static method of the experiment's class.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public class CustomTrialsAttribute(string method) : TrialsAttribute
{
    /// <summary>The name of the method that runs one trial.</summary>
    public string Method { get; } = method;

    /// <summary>
    /// Stored trials are resumed only if the source of the experiment's class and this number are unchanged. Raise it when
    /// you edit code elsewhere that the method calls.
    /// </summary>
    public int Version { get; set; }
}

/// <summary>
/// Trials of your own on a matrix: <c>static IEnumerable&lt;Measurement&gt; Method(Trial trial, ILinearOperator&lt;T&gt; a)</c>.
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>, whose element type is T.</typeparam>
/// <param name="method">The name of a static method of the experiment's class.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class CustomTrialsAttribute<TEnsemble>(string method) : CustomTrialsAttribute(method);
