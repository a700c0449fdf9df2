using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>Where the store and the config are, as a shim keeps it.</summary>
/// <param name="Key">All that the answer depends on. A shim builds the same text, and asks again when it changes.</param>
/// <param name="Config">Relative if BM_CONFIG is, since that names another file after each cd. The daemon resolves it.</param>
public sealed record ShellLocation(string Key, string Data, string Store, string Config)
{
    /// <summary>Those that decide the location, besides HOME.</summary>
    public static IReadOnlyList<string> Variables { get; } = OperatingSystem.IsWindows()
        ? ["BM_DATA_DIR", "XDG_DATA_HOME", "BM_CONFIG", "XDG_CONFIG_HOME", "USERPROFILE", "LOCALAPPDATA"]
        : ["BM_DATA_DIR", "XDG_DATA_HOME", "BM_CONFIG", "XDG_CONFIG_HOME"];

    public static ShellLocation Of(Locations locations)
    {
        // The host matters because a home on the network has one store for each host.
        var key = $"bm1:{ThisProcess.HostName}:{ThisProcess.Variable("HOME")}";
        foreach (var name in Variables)
        {
            if (ThisProcess.Variable(name) is { } value)
                key += $":{name}={value}";
        }

        var config = ThisProcess.Variable("BM_CONFIG");
        var isRelative = config is not null && !PathText.IsAbsolute(PathText.ExpandTilde(config, locations.Home));
        return new ShellLocation(key, locations.Data, locations.Store, isRelative ? config! : locations.Config);
    }

    /// <summary>The values of HOME and <see cref="Variables"/> as bm sees them, each followed by a colon.</summary>
    public static string SeenValues() => string.Concat(Variables.Prepend("HOME").Select(name => ThisProcess.Variable(name) + ":"));

    public string[] Assignments(Language language) =>
        [language.Assign("__bm_folder", Data), language.Assign("__bm_store", Store), language.Assign("__bm_config", Config)];
}
