using System.Globalization;

namespace Isometry.Data;

/// <summary>Pieces of messages. An option is named for both kinds of caller: as a property, and on the command line.</summary>
internal static class Wording
{
    public const string Separator = "Separator (--separator)";
    public const string DecimalMark = "DecimalMark (--decimal-mark)";
    public const string Header = "Header (--header)";
    public const string SkipLines = "SkipLines (--skip-lines)";
    public const string LabelColumns = "LabelColumns (--label-columns)";
    public const string Columns = "Columns (--columns)";
    public const string Encoding = "Encoding (--encoding)";

    private const int LongestQuote = 48;

    /// <summary>A file's own text, made short and harmless to a terminal.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string start = text.Length > LongestQuote ? $"{text[..LongestQuote]}…" : text.ToString();
        return $"\"{string.Concat(start.Select(letter => IsHidden(letter) ? $"\\u{(int)letter:X4}" : letter.ToString()))}\"";
    }

    private static bool IsHidden(char letter) =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format;
}
