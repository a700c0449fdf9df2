using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The config that applies to one request or one event.</summary>
/// <param name="Fault">What is wrong with the file; null if nothing.</param>
internal sealed record ConfigInForce(string Path, Settings Settings, string? Fault);

/// <summary>The config files that callers have named. Each caller gets its own, so that none can switch off another's exclusions.</summary>
/// <remarks>Guarded by the memory lock, as is each <see cref="ConfigFile"/> in the cache.</remarks>
internal sealed class ConfigCache(Locations locations, LinkedExclusions links)
{
    private const int MostFiles = 32;

    private readonly Dictionary<string, ConfigFile> _files = [];

    /// <param name="path">The path of the caller's config file; null if the caller names none.</param>
    /// <param name="alsoExcluding">Other config files whose exclusions also apply if the path is null.</param>
    public ConfigInForce For(string? path, Store store, IEnumerable<string>? alsoExcluding = null)
    {
        var file = Current(path ?? locations.Config, store);
        var settings = links.Of(file.Settings);
        if (path is not null)
            return new ConfigInForce(path, settings, file.Fault);

        // Add the standard config's exclusions too: a command with an unusual config may have started this daemon.
        foreach (var other in (alsoExcluding ?? []).Append(locations.StandardConfig).Where(other => other != file.Path))
            settings = settings.AlsoExcluding(links.Of(Current(other, store).Settings));
        return new ConfigInForce(file.Path, settings, file.Fault);
    }

    private ConfigFile Current(string path, Store store)
    {
        if (!_files.TryGetValue(path, out var file))
        {
            if (_files.Count == MostFiles)
                _files.Clear();
            file = _files[path] = new ConfigFile(path, locations.Home);
        }

        if (file.Refresh().Fault is null)
            RememberGoodText(file, store);
        else if (file.GoodText is null)
            file.FallBackOn(store.Configs[path] is { Length: > 0 } text ? text : store.Configs[LastGoodConfigs.UnknownPath]);
        return file;
    }

    private void RememberGoodText(ConfigFile file, Store store)
    {
        if (file.Path == locations.Config)
            store.Configs[LastGoodConfigs.UnknownPath] = "";
        if (store.Configs[file.Path] == file.GoodText)
            return;

        store.Configs[file.Path] = file.GoodText!;
        store.Configs.DropSurplus(kept: [file.Path, locations.Config, locations.StandardConfig]);
        if (file.Settings.Excludes)
            store.Schedule(PendingMaintenance.BlankJournal | PendingMaintenance.CheckpointWal | PendingMaintenance.BackUp);
    }
}
