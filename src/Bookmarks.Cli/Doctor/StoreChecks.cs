using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>The doctor's checks of the data and the daemon. Each returns what it found, or throws what is wrong and how to mend it.</summary>
internal sealed class StoreChecks(DaemonClient client)
{
    public string Config()
    {
        var config = new ConfigFile(client.Locations.Config, client.Locations.Home).Refresh();
        if (config.Fault is { } fault)
            throw new BookmarksException($"{fault}; 'bm config' opens it");
        return File.Exists(config.Path) ? config.Path : $"none, which is fine; it would be {config.Path}";
    }

    public string Permissions()
    {
        var locations = client.Locations;
        locations.Prepare();
        if (OperatingSystem.IsWindows())
            return $"not checked on Windows: {locations.Data}";

        foreach (var path in new DataDirectory(locations).PrivatePaths.Append(PathText.Parent(locations.Socket)!))
        {
            var stamp = FileStamp.Of(path);
            if (stamp.Exists && !stamp.IsMine)
                throw new BookmarksException($"another user owns {path}; chown it, or remove it");
            if (stamp.Exists && !stamp.IsPrivate)
                throw new BookmarksException($"others can read {path}; run 'chmod go-rwx' on it");
        }

        return $"only you can reach {locations.Data}";
    }

    public string Database()
    {
        if (client.Locations.IsGuest)
            return "not checked from a root shell";

        var data = new DataDirectory(client.Locations);
        if (data.Damage() is { } fault)
        {
            client.Local.Coordinator.ForceIntegrityCheck();
            client.Local.Coordinator.Read(state => state.Bookmarks);
            throw new BookmarksException($"it was damaged ({fault}) and has now been restored; run this again to confirm");
        }

        return $"sound, with {Plural.Of(data.BackupCount, "backup")}";
    }

    public string Daemon() =>
        client.WhyNoDaemon() is { } why ? $"not used, because {why}" : $"process {DaemonVerb.Start(client).Pid} answers";

    public string Discovery()
    {
        if (client.Status(new StatusRequest { Discover = true }).Discovery is not var (folders, cutOff, leftOut))
            return "off, as the config says";

        var known = $"{Plural.Of(folders, "folder")} known";
        var budget = cutOff is null
            ? $"{known}, all within the budget"
            : $"{known}; the budget cut off at {PathText.WithTilde(cutOff, client.Locations.Home)}, and 'exclude' in the config makes room";
        if (leftOut is null or [])
            return budget;

        var files = string.Join(", ", leftOut.Select(file => PathText.WithTilde(file, client.Locations.Home)));
        return $"{budget}; left out as too large: {files} (the limits are {GitLimits.Summary})";
    }

    public string Versions()
    {
        var daemon = client.Status(new StatusRequest());
        if (daemon.Version != Release.Version)
            throw new BookmarksException($"this is {Release.Version} but the daemon is {daemon.Version}, from {daemon.Executable}; keep only the newer bm");
        return Release.Version;
    }
}
