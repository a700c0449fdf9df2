using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>path|name, with $HOME for the home directory. Nothing is escaped, and of two lines with one name the first counts.</summary>
internal static class ZshmarksFormat
{
    public static bool Fits(string line) => line.TrimStart() is ['/' or '$' or '~', ..] && line.Contains('|');

    public static void Read(string path, ImportBuilder builder)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            // zshmarks itself stops at the first bar, so a path with one is believed only if it is there.
            var fields = text.Trim().Split('|');
            var directory = builder.WithoutStraySpace(string.Join('|', fields[..^1]));
            if (fields.Length == 2 || (fields.Length > 2 && IsDirectory(directory, builder)))
                builder.AddLabelled($"line {number}", fields[^1], directory);
            else
                builder.Skip(number, "expected path|name");
        }
    }

    private static bool IsDirectory(string written, ImportBuilder builder) =>
        builder.Disk.Check(WrittenPath.Read(written, builder.Here)) == Presence.Directory;
}
