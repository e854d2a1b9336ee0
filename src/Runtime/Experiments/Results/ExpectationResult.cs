namespace Isometry;

/// <summary>Whether one expectation held.</summary>
/// <param name="Passed">Whether it held at every grid point that it covers.</param>
/// <param name="Message">What was expected, and the measured value that came nearest to failing, or failed by most.</param>
public sealed record ExpectationResult(bool Passed, string Message);
