namespace Bookmarks.Import;

/// <summary>export DIR_name="path". Nothing in the path is escaped, and only a leading variable stands for anything.</summary>
internal static class BashmarksFormat
{
    private const string Prefix = "DIR_";

    public static void Read(string path, ImportBuilder builder)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            if (text.Trim().Split('=', 2) is not [var left, var right] || NameIn(left) is not { } name)
                builder.Skip(number, "expected export DIR_name=\"path\"");
            else if (Unquoted(right) is not { } value)
                builder.Skip(number, "the closing quote is missing");
            else
                builder.AddBookmark($"line {number}", name, builder.WithHome(value, "$HOME", "${HOME}", "~"));
        }
    }

    private static string? NameIn(string left)
    {
        var words = left.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var variable = words is ["export", _] or [_] ? words[^1] : "";
        return variable.Length > Prefix.Length && variable.StartsWith(Prefix, StringComparison.Ordinal) ? variable[Prefix.Length..] : null;
    }

    private static string? Unquoted(string right)
    {
        if (right is not [('"' or '\'') and var quote, ..])
            return right;
        var end = right.LastIndexOf(quote);
        return end > 0 ? right[1..end] : null;
    }
}
