namespace Bookmarks.Import;

/// <summary>A weight, a tab and the path. n visits make a weight of 10 times the root of n.</summary>
internal static class AutojumpFormat
{
    private const double WeightOfOneVisit = 10;

    public static IEnumerable<string?> Places(ImportEnvironment here) =>
    [
        $"{here.Data}/autojump/autojump.txt",
        $"{here.Data}/autojump.txt",
        $"{here.Home}/Library/autojump/autojump.txt",
        here.Under("APPDATA", "autojump/autojump.txt"),
    ];

    public static void Read(string path, ImportBuilder builder)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            if (text.Split('\t', 2) is not [var first, var directory] || ImportBuilder.Number(first) is not { } weight)
            {
                builder.Skip(number, "expected a weight, a tab and a path");
                continue;
            }

            // autojump itself writes such a line for /, so it is no sign of the wrong file.
            if (directory.Trim() == "")
                builder.Pass();
            var visits = Math.Pow(weight / WeightOfOneVisit, 2);
            builder.Visit($"line {number}", directory.Trim(), visits, visits, 0);
        }
    }
}
