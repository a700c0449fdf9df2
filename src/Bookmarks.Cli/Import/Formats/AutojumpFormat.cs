namespace Bookmarks.Cli;

/// <summary>A weight, a tab and the path. n visits make a weight of 10 times the root of n.</summary>
internal static class AutojumpFormat
{
    public static void Read(string path, Batch batch)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            if (text.Split('\t', 2) is [var first, var directory] && Batch.Number(first) is { } weight)
                batch.Visit($"line {number}", directory.Trim() is { Length: > 0 } trimmed ? trimmed : "/", weight * weight / 100, weight * weight / 100, 0);
            else
                batch.Skip(number, "expected a weight, a tab and a path");
        }
    }
}
