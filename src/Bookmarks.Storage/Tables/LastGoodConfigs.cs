namespace Bookmarks.Storage;

/// <summary>The last good text of each config file, which stays in force while that file is broken. Guarded by the memory lock.</summary>
public sealed class LastGoodConfigs
{
    /// <summary>The key of the single config text that database version 1 stored without a path.</summary>
    public const string UnknownPath = "";

    public const int MostTexts = 32;

    /// <summary>In the order in which they were last changed, which the table keeps as the order of its rows.</summary>
    private readonly OrderedDictionary<string, string> _texts = [];

    private IReadOnlyDictionary<string, string> _saved;

    internal LastGoodConfigs(Database database)
    {
        foreach (var row in database.Rows("SELECT path, text FROM configs ORDER BY rowid"))
            _texts[row.GetString(0)] = row.GetString(1);
        _saved = new Dictionary<string, string>(_texts);
    }

    internal bool IsUnsaved => _texts.Count != _saved.Count || _texts.Except(_saved).Any();

    /// <summary>The text for that config file; empty if none is stored.</summary>
    public string this[string path]
    {
        get => _texts.GetValueOrDefault(path, "");
        set
        {
            _texts.Remove(path);
            if (value != "")
                _texts[path] = value;
        }
    }

    /// <summary>Drops the texts above <see cref="MostTexts"/>: first those of files that are gone, and then the oldest.</summary>
    /// <param name="kept">Paths whose texts are never dropped.</param>
    public void DropSurplus(IEnumerable<string> kept)
    {
        var surplus = _texts.Count - MostTexts;
        if (surplus <= 0)
            return;

        var dropped = _texts.Keys.Except(kept).OrderBy(File.Exists).Take(surplus).ToList();
        foreach (var path in dropped)
            _texts.Remove(path);
    }

    internal static void Save(Database database, IReadOnlyDictionary<string, string> texts)
    {
        database.Execute("DELETE FROM configs");
        foreach (var (path, text) in texts)
            database.Execute("INSERT INTO configs VALUES ($1, $2)", path, text);
    }

    internal OrderedDictionary<string, string>? CopyIfUnsaved() => IsUnsaved ? new OrderedDictionary<string, string>(_texts) : null;

    internal void MarkSaved(IReadOnlyDictionary<string, string> texts) => _saved = texts;
}
