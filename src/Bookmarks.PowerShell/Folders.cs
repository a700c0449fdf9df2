namespace Bookmarks.PowerShell;

/// <summary>Where bm would look, given this shell's variables as they are now. The rules are Platform's Locations.</summary>
internal sealed class Folders(Func<string, string?> variable)
{
    public static Folders OfThisShell { get; } = new(Environment.GetEnvironmentVariable);

    public string Home =>
        Absolute(OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    public static bool IsFailure(Exception e) => e is IOException or UnauthorizedAccessException;

    /// <summary>PowerShell reports the root of a PowerShell drive with a trailing separator.</summary>
    public static string WithoutFinalSeparator(string folder) => Path.TrimEndingDirectorySeparator(folder);

    /// <summary>Null where bm would refuse the variable.</summary>
    /// <param name="belowHome">This platform's usual folder for data, relative to home.</param>
    public string? Data(string belowHome)
    {
        if (Expanded("BM_DATA_DIR") is { } chosen)
            return Path.IsPathFullyQualified(chosen) ? chosen : null;
        var local = OperatingSystem.IsWindows() ? Absolute("LOCALAPPDATA") : null;
        return (Absolute("XDG_DATA_HOME") ?? local ?? Home + belowHome) + "/bookmarks";
    }

    public string Config(string currentFolder)
    {
        if (Expanded("BM_CONFIG") is { } chosen)
            return Path.Combine(currentFolder, chosen);
        return (Absolute("XDG_CONFIG_HOME") ?? Home + "/.config") + "/bookmarks/config.toml";
    }

    /// <summary>The absolute folders of PATH. Relative ones are left out, because an untrusted checkout could put any program there.</summary>
    public List<string> SearchPath()
    {
        var folders = new List<string>();
        foreach (var entry in (variable("PATH") ?? "").Split(Path.PathSeparator))
        {
            var folder = OperatingSystem.IsWindows() ? entry.Trim('"') : entry;
            if (Path.IsPathFullyQualified(folder))
                folders.Add(folder);
        }

        return folders;
    }

    private string? Absolute(string name) =>
        variable(name) is { } path && Path.IsPathFullyQualified(path) ? WithoutFinalSeparator(path) : null;

    private string? Expanded(string name)
    {
        var path = variable(name);
        if (string.IsNullOrEmpty(path))
            return null;
        var startsAtHome = path[0] == '~' && (path.Length == 1 || path[1] == '/' || path[1] == Path.DirectorySeparatorChar);
        return startsAtHome ? Home + path[1..] : path;
    }
}
