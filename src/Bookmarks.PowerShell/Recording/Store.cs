namespace Bookmarks.PowerShell;

/// <summary>The folder with the journal and the daemon's socket. It is derived from environment variables, which may change after loading.</summary>
/// <param name="dataBelowHome">This platform's usual folder for data, relative to home.</param>
/// <param name="locate">Asks bm, which creates the store if it may.</param>
internal sealed class Store(string dataBelowHome, Func<string?> locate)
{
    private string? _resolvedFor;
    private string? _folder;

    public string? DataFolder => Folders.OfThisShell.Data(dataBelowHome);

    /// <summary>Null if there is none that this shell may write to.</summary>
    public string? Find() => In(DataFolder);

    /// <summary>Resolved once for each data folder. A store that disappears afterwards was moved, and must not be created again.</summary>
    public string? In(string? data)
    {
        if (data is null)
            return null;
        if (data != _resolvedFor)
        {
            // On a network file system each host has a store of its own.
            var isPlain = Ownership.IsSurelyMine(data + "/journal") && !Directory.Exists(data + "/hosts");
            _folder = isPlain ? data : locate();
            _resolvedFor = data;
        }

        return _folder;
    }
}
