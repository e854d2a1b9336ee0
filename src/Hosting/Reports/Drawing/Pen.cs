namespace Isometry.Reports;

/// <summary>How a series looks, in the plot and in the legend.</summary>
/// <param name="Colour">A CSS colour.</param>
/// <param name="Dashes">The SVG dash pattern of its line; null for no line.</param>
/// <param name="Radius">The size of its dots; 0 for none.</param>
/// <param name="Hollow">Whether its dots are rings.</param>
internal sealed record Pen(string Colour, string? Dashes = Pen.Solid, double Radius = 0, bool Hollow = false)
{
    public const string Solid = "none";
    public const string Dashed = "6 4";

    public double Width { get; init; } = 1.8;

    public void Line(Markup svg, IEnumerable<(double X, double Y)> pixels)
    {
        if (Dashes is not null)
        {
            svg.Add($"""
                <polyline points="{Join(pixels)}" fill="none" stroke="{Colour}" stroke-width="{Width}"
                 stroke-dasharray="{Dashes}" stroke-linejoin="round"/>
                """);
        }
    }

    public void Dot(Markup svg, double x, double y, string tooltip)
    {
        if (Radius > 0)
        {
            svg.Add($"""
                <circle cx="{x}" cy="{y}" r="{Radius}" fill="{(Hollow ? "none" : Colour)}" stroke="{Colour}">
                <title>{tooltip}</title></circle>
                """);
        }
    }

    public void Shade(Markup svg, IEnumerable<(double X, double Y)> outline) =>
        svg.Add($"""<polygon points="{Join(outline)}" fill="{Colour}" fill-opacity="0.16"/>""");

    private static string Join(IEnumerable<(double X, double Y)> pixels) =>
        string.Join(' ', pixels.Select(pixel => FormattableString.Invariant($"{pixel.X:0.#},{pixel.Y:0.#}")));
}
