using Bookmarks.Core;

namespace Bookmarks.Platform;

public static class SearchPath
{
    /// <summary>The file that a shell would run for this name; null if there is none.</summary>
    public static string? Find(string name) => (ThisProcess.Variable("PATH") ?? "").Split(Path.PathSeparator).Where(PathText.IsAbsolute)
        .Select(folder => PathText.Resolve(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
        .FirstOrDefault(path => FileStamp.Of(path) is { Exists: true, IsDirectory: false });
}
