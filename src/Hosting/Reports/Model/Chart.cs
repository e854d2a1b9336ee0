namespace Isometry.Reports;

/// <summary>A picture of numbers. NaN, ±∞, and values ≤ 0 on a log axis, are left out and counted.</summary>
internal abstract record Chart(string Title, Axis X, Axis Y)
{
    /// <summary>A sentence under the picture.</summary>
    public string? Caption { get; init; }

    /// <summary>Reference lines across the plot.</summary>
    public IReadOnlyList<Marker> Markers { get; init; } = [];
}

internal sealed record LineChart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series) : Chart(Title, X, Y);

/// <summary>A cell for each pair of coordinates, in any order: Values[row · Xs.Count + column] lies at Ys[row].</summary>
internal sealed record HeatMap(
    string Title, Axis X, Axis Y, Axis Colour, IReadOnlyList<double> Xs, IReadOnlyList<double> Ys, IReadOnlyList<double> Values)
    : Chart(Title, X, Y)
{
    /// <summary>Drawn on top, and cut off at the edge of the cells.</summary>
    public IReadOnlyList<Series> Curves { get; init; } = [];
}

/// <summary>Bar i spans Edges[i] to Edges[i + 1].</summary>
internal sealed record Histogram(string Title, Axis X, Axis Y, IReadOnlyList<double> Edges, IReadOnlyList<double> Heights)
    : Chart(Title, X, Y)
{
    public IReadOnlyList<Series> Curves { get; init; } = [];

    /// <summary>Counts the finite samples in bins of equal width, by Rice's rule.</summary>
    public static Histogram Of(string title, Axis x, IEnumerable<double> samples)
    {
        double[] finite = [.. samples.Where(double.IsFinite)];
        if (finite.Length == 0)
        {
            return new Histogram(title, x, new Axis("count"), [], []);
        }

        (double low, double high) = (finite.Min(), finite.Max());

        // An odd number of bins puts a constant in the middle of one.
        bool constant = Scale.Separate(low, high) != (low, high);
        var heights = new double[constant ? 41 : Math.Min((int)Math.Ceiling(2 * Math.Cbrt(finite.Length)), 60)];
        (low, high) = Scale.Separate(low, high);
        foreach (double sample in finite)
        {
            heights[Math.Min((int)(Scale.Share(sample, low, high) * heights.Length), heights.Length - 1)]++;
        }

        int bins = heights.Length;
        double[] edges = [.. Enumerable.Range(0, bins + 1).Select(i => double.Lerp(low, high, (double)i / bins))];
        return new Histogram(title, x, new Axis("count"), edges, heights);
    }
}

/// <summary>A true signal as stems, under one or more recoveries of it.</summary>
internal sealed record StemChart(string Title, Signal Truth, IReadOnlyList<Signal> Recovered)
    : Chart(Title, new Axis("index"), new Axis("value"));

internal sealed record Signal(string Name, IReadOnlyList<double> Values);

/// <summary>An end that is not given follows the data.</summary>
internal sealed record Axis(string Label, bool Log = false, double? Min = null, double? Max = null);

/// <summary>A vertical line at x = Value, or a horizontal one at y = Value.</summary>
internal sealed record Marker(string Name, double Value, bool Horizontal = false);

internal sealed record Series(string Name, IReadOnlyList<Point> Points, SeriesStyle Style = SeriesStyle.Measured)
{
    /// <summary>Series with one number share a colour, as a prediction and its measurement may.</summary>
    public int? Colour { get; init; }
}

/// <summary>Low and High bound the confidence band, if there is one.</summary>
internal readonly record struct Point(double X, double Y, double Low = double.NaN, double High = double.NaN);

internal enum SeriesStyle
{
    /// <summary>Dots joined by a line.</summary>
    Measured,

    /// <summary>A dashed line.</summary>
    Predicted,

    /// <summary>Dots alone.</summary>
    Scatter,
}
