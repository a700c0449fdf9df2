using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Import;

/// <summary>The folders and variables that other tools derive their locations from.</summary>
/// <param name="Variable">Looks up an environment variable; null if it is unset or empty.</param>
public sealed record ImportEnvironment(string Home, Func<string, string?> Variable)
{
    public string Data => Base("XDG_DATA_HOME") ?? $"{Home}/.local/share";

    public string PlatformData => OperatingSystem.IsLinux() ? Data : Locations.DefaultDataHome(Home);

    public string Config => Base("XDG_CONFIG_HOME") ?? $"{Home}/.config";

    /// <summary>The path that a variable holds.</summary>
    public string? Named(string variable) => Variable(variable) is { } path ? Resolve(path) : null;

    public string? Under(string variable, string name) => Named(variable) is { } folder ? PathText.Join(folder, name) : null;

    public string Resolve(string path) => PathText.Resolve(ThisProcess.Directory, PathText.ExpandTilde(path, Home));

    /// <summary>A variable's value; null for variables that describe only the process that runs the import.</summary>
    public string? Lasting(string variable) => variable switch
    {
        "HOME" => Home,
        "PWD" or "OLDPWD" => null,
        _ => Variable(variable),
    };

    private string? Base(string variable) => Variable(variable) is { } path && PathText.IsAbsolute(path) ? PathText.Tidy(path) : null;
}
