namespace Bookmarks.PowerShell;

/// <summary>Small helpers for paths and files.</summary>
internal static class Folders
{
    public static bool IsFailure(Exception e) => e is IOException or UnauthorizedAccessException;

    /// <summary>PowerShell reports the root of a PowerShell drive with a trailing separator.</summary>
    public static string WithoutFinalSeparator(string folder) => Path.TrimEndingDirectorySeparator(folder);

    /// <summary>The absolute folders of PATH. Relative ones are left out, because an untrusted checkout could put any program there.</summary>
    public static List<string> SearchPath() => SearchPath(Environment.GetEnvironmentVariable("PATH") ?? "");

    public static List<string> SearchPath(string variable)
    {
        var folders = new List<string>();
        foreach (var entry in variable.Split(Path.PathSeparator))
        {
            var folder = OperatingSystem.IsWindows() ? entry.Trim('"') : entry;
            if (Path.IsPathFullyQualified(folder))
                folders.Add(folder);
        }

        return folders;
    }
}
