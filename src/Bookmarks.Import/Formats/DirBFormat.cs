using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Import;

/// <summary>A folder with a file for each bookmark: "$CD path", then perhaps "echo note".</summary>
internal static class DirBFormat
{
    public static void Read(string path, ImportBuilder builder)
    {
        if (!Directory.Exists(path))
        {
            ReadOne(path, builder);
            return;
        }

        foreach (var file in Directory.GetFiles(path).Order(StringComparer.Ordinal).Where(file => FileStamp.Of(file).Size > 0))
        {
            try
            {
                ReadOne(file, builder);
            }
            catch (BookmarksException e)
            {
                builder.Skip(Path.GetFileName(file), e.Message);
            }
        }
    }

    private static void ReadOne(string file, ImportBuilder builder)
    {
        var name = Path.GetFileName(file);
        var lines = InputFile.Records(file).Take(2).Select(line => line.Text.Trim()).ToList();
        if (lines is [] || lines[0].Split(' ', 2, StringSplitOptions.TrimEntries) is not ["$CD", var argument])
            throw new BookmarksException("expected $CD and a path on its first line");

        var directory = argument is ['"', .. var quoted, '"'] ? quoted : argument.Replace(@"\ ", " ");
        var note = lines is [_, var second] && second.Split(' ', 2) is ["echo", var echoed] ? echoed : null;
        builder.AddBookmark(name, name, builder.WithHome(directory, "$HOME", "~"), note, FileStamp.Of(file).ModifiedSeconds);
    }
}
