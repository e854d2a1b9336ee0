namespace Isometry.Reports;

/// <summary>Draws series: bands first, so that none covers a line.</summary>
internal static class Curves
{
    private const int MostDotsOnALine = 48;

    public static void Draw(Plot plot, IReadOnlyList<Series> all, int firstColour = 0, bool halo = false)
    {
        var drawn =
            all.Select((series, i) => (Series: series, Pen: PenOf(series, firstColour + i), Runs: Runs(plot, series))).ToList();
        foreach ((Series series, Pen pen, List<Point[]> runs) in drawn)
        {
            runs.ForEach(run => DrawBand(plot, pen, run));
            plot.Name(series.Name, pen);
        }

        foreach ((Series series, Pen pen, List<Point[]> runs) in drawn)
        {
            foreach (Point[] run in runs)
            {
                // Points that fall on one spot would only add to the size of the file.
                Point[] points =
                    [.. run.DistinctBy(point => (Math.Round(2 * plot.X(point.X)), Math.Round(2 * plot.Y(point.Y))))];
                (double X, double Y)[] pixels = [.. points.Select(point => (plot.X(point.X), plot.Y(point.Y)))];
                if (halo && pen.Dashes is not null)
                {
                    new Pen("#fff") { Width = 4.5 }.Line(plot.Inside, pixels);
                }

                pen.Line(plot.Inside, pixels);

                // A line through one point has no length.
                Pen dots = points.Length == 1 && pen.Radius == 0 ? pen with { Radius = 4, Hollow = true } : pen;
                foreach (Point point in points)
                {
                    dots.Dot(plot.Inside, plot.X(point.X), plot.Y(point.Y), Tooltip(series, point));
                }
            }
        }
    }

    private static Pen PenOf(Series series, int position)
    {
        string colour = Palette.Series(series.Colour ?? position);
        return series.Style switch
        {
            SeriesStyle.Predicted => new Pen(colour, Pen.Dashed),
            SeriesStyle.Scatter => new Pen(colour, Dashes: null, Radius: 2.5),
            _ => new Pen(colour, Radius: series.Points.Count <= MostDotsOnALine ? 2.5 : 0),
        };
    }

    /// <summary>The points from left to right, split wherever one cannot be shown.</summary>
    private static List<Point[]> Runs(Plot plot, Series series) =>
        Split(series.Points.OrderBy(point => point.X), point => plot.Count(plot.CanShow(point.X, point.Y)));

    private static List<Point[]> Split(IEnumerable<Point> points, Func<Point, bool> keep)
    {
        List<List<Point>> runs = [[]];
        foreach (Point point in points)
        {
            if (keep(point))
            {
                runs[^1].Add(point);
            }
            else
            {
                runs.Add([]);
            }
        }

        return [.. runs.Where(run => run.Count > 0).Select(run => run.ToArray())];
    }

    private static void DrawBand(Plot plot, Pen pen, Point[] run)
    {
        foreach (Point[] band in Split(run, HasBand))
        {
            if (band.Length > 1 && pen.Dashes is not null)
            {
                pen.Shade(plot.Inside, band.Select(Low).Concat(Enumerable.Reverse(band).Select(High)));
                continue;
            }

            var whisker = new Pen(pen.Colour) { Width = 1 };
            Array.ForEach(band, point => whisker.Line(plot.Inside, [Low(point), High(point)]));
        }

        (double, double) Low(Point point) => (plot.X(point.X), Near(plot.Y(point.Low)));
        (double, double) High(Point point) => (plot.X(point.X), Near(plot.Y(point.High)));
        static double Near(double y) => Math.Clamp(y, -Plot.Bottom, 2 * Plot.Bottom);
    }

    private static bool HasBand(Point point) => point.Low <= point.High;

    private static string Tooltip(Series series, Point point) =>
        $"{series.Name}: {Ticks.Spell(point.Y)} at {Ticks.Spell(point.X)}"
        + (HasBand(point) ? $" ({Ticks.Spell(point.Low)} to {Ticks.Spell(point.High)})" : "");
}
