using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>A folder of symbolic links, each named after its mark.</summary>
internal static class MarksFormat
{
    public static void Read(string path, ImportBuilder builder)
    {
        if (!Directory.Exists(path))
            throw new BookmarksException("it is not a folder");

        foreach (var entry in new DirectoryInfo(path).GetFileSystemInfos().OrderBy(entry => entry.Name, StringComparer.Ordinal))
        {
            if (entry.LinkTarget is { } target)
                builder.AddBookmark(entry.Name, entry.Name, PathText.Resolve(path, target));
        }
    }
}
