namespace Bookmarks.Import;

/// <summary>key:path, the marks of ranger and lf. The key ' is not the user's: it holds the place of the last jump. The space key becomes "space".</summary>
internal static class RangerAndLfFormat
{
    /// <summary>Of two lines with one key, ranger takes the last.</summary>
    public static void ReadRanger(string path, ImportBuilder builder)
    {
        foreach (var (where, key, directory) in Marks(path, builder, automatic: ["'", "`"]))
            builder.AddBookmark(where, key, directory);
    }

    /// <summary>Of two lines with one key, lf takes the first.</summary>
    public static void ReadLf(string path, ImportBuilder builder)
    {
        foreach (var (where, key, directory) in Marks(path, builder, automatic: ["'"]))
            builder.AddLabelled(where, key, directory);
    }

    private static IEnumerable<(string Where, string Key, string Path)> Marks(string path, ImportBuilder builder, string[] automatic)
    {
        foreach (var (number, text) in InputFile.Records(path, namesMayStartWithHash: true))
        {
            var line = text is [' ', ':', .. var rest] ? $"space:{rest}" : text.TrimStart();
            if (line.Split(':', 2) is not [not "" and var key, var directory] || directory is ['/', '/', ..] && key.Length > 1)
                builder.Skip(number, "expected key:path");
            else if (automatic.Contains(key))
                builder.Pass();
            else
                yield return ($"line {number}", key, builder.WithoutStraySpace(directory));
        }
    }
}
