namespace Bookmarks.Import;

/// <summary>name : path. Nothing is escaped, and a name may have spaces and need not be unique.</summary>
internal static class FzfMarksFormat
{
    private const string Separator = " : ";

    public static bool Fits(string line) => Parse(line) is (_, ['/' or '~', ..]);

    public static void Read(string path, ImportBuilder builder)
    {
        foreach (var (number, text) in InputFile.Records(path, namesMayStartWithHash: true))
        {
            if (Parse(text) is var (name, directory))
                builder.AddLabelled($"line {number}", name, builder.WithoutStraySpace(directory));
            else
                builder.Skip(number, "expected name : path");
        }
    }

    /// <summary>Either side may hold the separator, so the path is taken to start where one can.</summary>
    private static (string Name, string Path)? Parse(string line)
    {
        var parts = (" " + line).Split(Separator);
        if (parts.Length < 2)
            return null;

        var start = Array.FindIndex(parts, 1, part => part.TrimStart() is ['/' or '~', ..]);
        if (start < 0)
            start = parts.Length - 1;
        return (string.Join(Separator, parts[..start]), string.Join(Separator, parts[start..]).TrimStart());
    }
}
