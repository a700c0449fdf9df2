using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>A folder with a file for each bookmark: "$CD path", then perhaps "echo note".</summary>
internal static class DirBFormat
{
    public static void Read(string path, Batch batch)
    {
        foreach (var file in Directory.Exists(path) ? Directory.GetFiles(path).Order(StringComparer.Ordinal).Where(f => FileStamp.Of(f).Size > 0) : [path])
        {
            var name = Path.GetFileName(file);
            try
            {
                ReadOne(file, name, batch);
            }
            catch (BookmarksException e) when (file != path)
            {
                batch.Skip(name, e.Message);
            }
        }
    }

    private static void ReadOne(string file, string name, Batch batch)
    {
        var lines = InputFile.Records(file).Take(2).Select(line => line.Text.Trim()).ToList();
        if (lines is not [['$', 'C', 'D', ' ', .. var argument], ..])
            throw new BookmarksException("expected $CD and a path on its first line");

        var directory = argument.TrimStart() is ['"', .. var quoted, '"'] ? quoted : argument.TrimStart().Replace(@"\ ", " ");
        var note = lines is [_, ['e', 'c', 'h', 'o', ' ', .. var echoed]] ? echoed : null;
        batch.Mark(name, name, batch.WithHome(directory, "$HOME", "~"), note, FileStamp.Of(file).ModifiedSeconds);
    }
}
