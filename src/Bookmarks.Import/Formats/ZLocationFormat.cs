using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>ZLocation's text form: the path, a tab and a weight.</summary>
internal static class ZLocationFormat
{
    private const string WriteAsText = """(Get-ZLocation).GetEnumerator() | % { "$($_.Key)`t$($_.Value)" } > FILE""";

    public static void Read(string path, ImportBuilder builder)
    {
        if (path.EndsWith(".db", StringComparison.OrdinalIgnoreCase))
            throw new BookmarksException($"only the text form is read; write it with {WriteAsText}");

        foreach (var (number, text) in InputFile.Records(path))
        {
            if (text.Trim().Split('\t') is [.. { Length: > 0 } parts, var last] && ImportBuilder.Number(last) is { } weight)
                builder.Visit($"line {number}", string.Join('\t', parts), weight, weight, 0);
            else
                builder.Skip(number, "expected a path, a tab and a weight");
        }
    }
}
