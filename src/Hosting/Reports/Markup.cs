using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Isometry.Reports;

/// <summary>Builds HTML or SVG from interpolated strings whose literal parts are markup and whose holes never are.</summary>
internal sealed class Markup
{
    private readonly StringBuilder _text = new();

    /// <summary>Adds a line. The template has written itself by the time that the body runs.</summary>
    public void Add([InterpolatedStringHandlerArgument("")] Template _) => _text.Append('\n');

    public override string ToString() => _text.ToString();

    [InterpolatedStringHandler]
    internal readonly ref struct Template
    {
        private readonly StringBuilder _text;

        public Template(int literalLength, int formattedCount, Markup owner)
        {
            _text = owner._text;
            _text.EnsureCapacity(literalLength + formattedCount);
        }

        public void AppendLiteral(string markup) => _text.Append(markup);

        public void AppendFormatted(Markup markup) => _text.Append(markup._text);

        public void AppendFormatted(double coordinate) => _text.Append(CultureInfo.InvariantCulture, $"{coordinate:0.##}");

        public void AppendFormatted(string? text)
        {
            // Enumerating runes replaces a lone surrogate; XML forbids those, most controls, U+FFFE and U+FFFF.
            foreach (Rune rune in text.AsSpan().EnumerateRunes())
            {
                _text.Append(rune.Value switch
                {
                    '&' => "&amp;",
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '"' => "&quot;",
                    '\'' => "&#39;",
                    (< ' ' and not ('\t' or '\n' or '\r')) or 0xFFFE or 0xFFFF => "\uFFFD",
                    _ => rune.ToString(),
                });
            }
        }
    }
}
