namespace Bookmarks.Import;

/// <summary>name:path. The name has shell backslashes in it, and a leading ~ is the home directory even before a letter.</summary>
internal static class WdFormat
{
    public static void Read(string path, ImportBuilder builder)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            var isUrl = text.Split(':', 2) is [_, ['/', '/', ..]];
            if (!isUrl && text.Trim().Split(':', 2) is [var name, var directory] && ShellWords.Split(name, Shell.Zsh) is [[var word]])
                builder.AddBookmark($"line {number}", word.Text, builder.WithHome(directory, "~"));
            else
                builder.Skip(number, "expected name:path");
        }
    }
}
