using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Where the store and the config are, as a shim keeps it.</summary>
/// <param name="Key">All that the answer depends on. A shim builds the same text, and asks again when it changes.</param>
/// <param name="Config">Relative if BM_CONFIG is, since that names another file after each cd. The daemon resolves it.</param>
internal sealed record ShellLocation(string Key, string Data, string Store, string Config)
{
    private static readonly string[] Variables = OperatingSystem.IsWindows()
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

    public string[] Assignments(ShimGenerator shell) =>
        [shell.Update("__bm_folder", Data), shell.Update("__bm_store", Store), shell.Update("__bm_config", Config)];
}
