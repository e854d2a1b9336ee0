namespace Isometry;

/// <summary>
/// One bar of a histogram. A value on an edge counts in the bar farther from zero, and zero counts as positive.
/// </summary>
/// <param name="Lower">The lower edge.</param>
/// <param name="Upper">The upper edge.</param>
/// <param name="Count">The values between the edges.</param>
public readonly record struct HistogramBin(double Lower, double Upper, long Count);
