namespace Isometry.Data;

internal static class DecimalMarks
{
    /// <summary>Reads on to the first number that only one mark explains: 0,5 and 1.25 do, and 1,234 does not.</summary>
    public static char Find(Source source, DataFileOptions options, Layout layout, int[] columns)
    {
        using StreamReader text = source.OpenText(options);
        using var rows = new TextRows(source, text, layout.Separator, layout.Body[0].Line - 1);
        DataFileException? doubt = null;
        while (rows.MoveNext())
        {
            foreach (int column in columns)
            {
                ReadOnlySpan<char> cell = rows[column];
                if (!cell.ContainsAny('.', ','))
                {
                    continue;
                }

                bool point = new Numbers('.').TryParse(cell, out _);
                if (point != new Numbers(',').TryParse(cell, out _))
                {
                    return point ? '.' : ',';
                }

                // Points group thousands only where commas are decimal, and there spreadsheets separate with semicolons.
                if (point && (cell.Contains(',') || layout.Separator == ';'))
                {
                    doubt ??= source.Error(
                        $"the mark in {Wording.Quote(cell)} could be decimal or group thousands. Set {Wording.DecimalMark}.",
                        rows.Line, column + 1);
                }
            }
        }

        return doubt is null ? '.' : throw doubt;
    }
}
