namespace Bookmarks.Cli;

/// <summary>export DIR_name="path". Nothing in the path is escaped, and only a leading $HOME stands for anything.</summary>
internal static class BashmarksFormat
{
    public static void Read(string path, Batch batch)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            if (text.Trim().Split('=', 2) is not [var left, var right] || left.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not (["export", _] or [_])
                || left.Split(' ')[^1] is not ['D', 'I', 'R', '_', _, ..] variable)
            {
                batch.Skip(number, "expected export DIR_name=\"path\"");
                continue;
            }

            var value = right is [('"' or '\'') and var quote, ..] ? right.LastIndexOf(quote) is > 0 and var end ? right[1..end] : null : right;
            if (value is null)
                batch.Skip(number, "the closing quote is missing");
            else
                batch.Mark($"line {number}", variable[4..], batch.WithHome(value, "$HOME", "${HOME}", "~"));
        }
    }
}
