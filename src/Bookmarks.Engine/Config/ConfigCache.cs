using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The config that governs one request or one move.</summary>
/// <param name="Fault">What is wrong with the file; null if nothing.</param>
internal sealed record ConfigInForce(string Path, Settings Settings, string? Fault);

/// <summary>The config files that callers have named. Each caller gets its own, so none can lift another's exclusions.</summary>
internal sealed class ConfigCache(Locations locations)
{
    private const int MostFiles = 32;

    private readonly Dictionary<string, ConfigFile> _files = [];

    /// <param name="path">Null for a caller that names none.</param>
    /// <param name="alsoExcluding">Further files that such a caller may be using.</param>
    public ConfigInForce For(string? path, Store store, IEnumerable<string>? alsoExcluding = null)
    {
        var file = Current(path ?? locations.Config, store);
        var settings = file.Settings;
        if (path is not null)
            return new ConfigInForce(path, settings, file.Fault);

        // This process may have been started by the one command that had another config.
        foreach (var other in (alsoExcluding ?? []).Append(locations.StandardConfig).Where(other => other != file.Path))
            settings = settings.AlsoExcluding(Current(other, store).Settings);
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
            Keep(file, store);
        else if (file.GoodText is null)
            FallBack(file, store.Configs);
        return file;
    }

    private void Keep(ConfigFile file, Store store)
    {
        if (file.Path == locations.Config)
            store.Configs[LastGoodConfigs.UnknownPath] = "";
        if (store.Configs[file.Path] == file.GoodText)
            return;

        store.Configs[file.Path] = file.GoodText!;
        if (file.Settings.Excludes)
            store.Schedule(PendingMaintenance.BlankJournal | PendingMaintenance.CheckpointWal | PendingMaintenance.BackUp);
    }

    private static void FallBack(ConfigFile file, LastGoodConfigs kept)
    {
        try
        {
            file.Use(kept[file.Path] is { Length: > 0 } text ? text : kept[LastGoodConfigs.UnknownPath]);
        }
        catch (BookmarksException)
        {
            // A later release kept it, with a key that this one does not know.
        }
    }
}
