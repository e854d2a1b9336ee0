namespace Isometry.Theory;

/// <summary>The kinds of invalid value. The compiler has one diagnostic for each.</summary>
internal enum FaultKind
{
    OutOfRange,
    Missing,
    TooManyRows,
    RowSubset,
    Sparsity,
    Moment,
    NotEuclidean,
}

/// <summary>An invalid value. The compiler reports the message and the runtime throws it, so they use the same words.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="Argument">The name of the value at fault.</param>
/// <param name="Message">The value, the rule that it breaks and the way out.</param>
internal sealed record Fault(FaultKind Kind, string Argument, string Message)
{
    public void Throw()
    {
        string parameter = char.ToLowerInvariant(Argument[0]) + Argument.Substring(1);
        throw Kind is FaultKind.Missing or FaultKind.RowSubset or FaultKind.NotEuclidean
            ? new ArgumentException(Message, parameter)
            : new ArgumentOutOfRangeException(parameter, Message);
    }
}
