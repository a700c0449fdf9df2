using System.Globalization;

namespace Bookmarks.Import;

/// <summary>A list of changes to replay in order: "name" "time" "path" saves, and &lt;deleted&gt; "name" deletes.</summary>
internal static class BookmarksShFormat
{
    private const string Deleted = "<deleted> \"";

    public static void Read(string path, ImportBuilder builder)
    {
        foreach (var (number, text) in InputFile.Records(path).Select(line => (line.Number, line.Text.Trim())))
        {
            if (text.StartsWith(Deleted, StringComparison.Ordinal) && text[Deleted.Length..] is [.. var gone, '"'])
                builder.RemoveBookmark(NameFor(gone));
            else if (text is not ['"', .. var inner, '"'] || inner.Split("\" \"", 3) is not [var name, var time, var directory])
                builder.Skip(number, "expected a name, a time and a path, each in quotes");
            else if (HotlistFormat.IsVirtual(directory, builder))
                builder.Decline($"line {number}", HotlistFormat.Virtual);
            else
                builder.AddBookmark($"line {number}", NameFor(name), directory, created: UnixTime(time));
        }
    }

    /// <summary>A bookmark saved without a name is named by its whole path.</summary>
    private static string NameFor(string name) => name.StartsWith('/') ? name.Trim('/').Replace('/', '-') : name;

    private static long UnixTime(string time) =>
        DateTimeOffset.TryParseExact(time, "yyyy-MM-dd HH:mm:ss", null, DateTimeStyles.AssumeLocal, out var local)
            ? local.ToUnixTimeSeconds()
            : 0;
}
