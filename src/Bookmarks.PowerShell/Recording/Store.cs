namespace Bookmarks.PowerShell;

/// <summary>Remembers where bm keeps its files. bm is asked again when a variable that it reads has changed.</summary>
internal sealed class Store(Session session, BmProgram program)
{
    private string? _key;
    private Location? _location;

    /// <summary>
    /// Null if there is no store that this shell may write to. The answer is kept while the key stays the same: a store that disappears
    /// was moved, and must not be created again.
    /// </summary>
    public Location? Find()
    {
        var key = LocationKey.OfThisShell();
        if (key != _key)
        {
            _location = FromScript(key) ?? FromBm();
            _key = key;
        }

        return _location;
    }

    /// <summary>Null also where only bm could tell. It changes nothing, so the preview's thread may call it.</summary>
    public Location? FindWithoutBm()
    {
        var key = LocationKey.OfThisShell();
        return key == _key ? _location : FromScript(key);
    }

    private Location? FromScript(string key)
    {
        var store = session.Setting("store");
        var isUsable = key == session.Setting("location_key") && Ownership.IsSurelyMine(store + "/journal");
        return isUsable ? new Location(session.Setting("folder"), store, session.Setting("config")) : null;
    }

    /// <summary>bm creates the store if it may, and fails in another user's home.</summary>
    private Location? FromBm()
    {
        var ran = program.CaptureQuietly(["locate", "--shell", "powershell"]);
        var fields = ran.Output.Split('\0');
        return ran.Status == 0 && fields.Length >= 3 ? new Location(fields[0], fields[1], fields[2]) : null;
    }
}
