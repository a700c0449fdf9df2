namespace Bookmarks.Storage;

/// <summary>The last good text of each config file, which stays in force while that file is broken. Guarded by the memory lock.</summary>
public sealed class LastGoodConfigs
{
    /// <summary>The key of the single config text that database version 1 stored without a path.</summary>
    public const string UnknownPath = "";

    private readonly Dictionary<string, string> _texts;
    private IReadOnlyDictionary<string, string> _saved;

    internal LastGoodConfigs(Database database)
    {
        _texts = database.Rows("SELECT path, text FROM configs").ToDictionary(row => row.GetString(0), row => row.GetString(1));
        _saved = new Dictionary<string, string>(_texts);
    }

    internal bool IsUnsaved => _texts.Count != _saved.Count || _texts.Except(_saved).Any();

    /// <summary>The text for that config file; empty if none is stored.</summary>
    public string this[string path]
    {
        get => _texts.GetValueOrDefault(path, "");
        set
        {
            if (value == "")
                _texts.Remove(path);
            else
                _texts[path] = value;
        }
    }

    internal static void Save(Database database, IReadOnlyDictionary<string, string> texts)
    {
        database.Execute("DELETE FROM configs");
        foreach (var (path, text) in texts)
            database.Execute("INSERT INTO configs VALUES ($1, $2)", path, text);
    }

    internal Dictionary<string, string>? CopyIfUnsaved() => IsUnsaved ? new Dictionary<string, string>(_texts) : null;

    internal void MarkSaved(IReadOnlyDictionary<string, string> texts) => _saved = texts;
}
