namespace Bookmarks.Core;

/// <summary>
/// Merges the entries of one history that are the same directory in different case, or under another spelling of home. They come from
/// earlier versions, from imports, and from renaming a folder to another case. The disk is asked only about entries that look alike.
/// </summary>
public sealed class SpellingMerger(History history)
{
    private int _examined;

    /// <summary>Looks at the entries that are new since the last call, and costs nothing if there are none.</summary>
    /// <param name="canonicalOf">Gives a path as it is stored.</param>
    /// <returns>Whether history was changed.</returns>
    public bool Merge(Func<string, string> canonicalOf, HomeSpellings? home = null)
    {
        if (_examined == history.Index.Count)
            return false;

        var renamed = new Dictionary<string, string>();
        var fresh = home is { Any: true } ? Enumerable.Range(_examined, history.Index.Count - _examined).Select(history.Index.Path) : [];
        foreach (var path in Lookalikes().Concat(fresh.Where(path => home!.Canonical(path) != path)).Where(path => history.Index.UsageOf(path).Visits > 0))
        {
            if (canonicalOf(path) is var own && own != path)
                renamed[path] = own;
        }

        _examined = history.Index.Count;
        if (renamed.Count > 0)
            history.Rewrite(path => renamed.GetValueOrDefault(path) ?? home?.Canonical(path) ?? path);
        return renamed.Count > 0;
    }

    /// <summary>Each new entry that has the folded path of another entry, and that other one.</summary>
    private List<string> Lookalikes()
    {
        var index = history.Index;
        var lengths = new HashSet<int>();
        for (var id = _examined; id < index.Count; id++)
            lengths.Add(index.FoldedPath(id).Length);

        // Sorted arrays, because a dictionary of a large history would take several times the memory.
        var ids = Enumerable.Range(0, index.Count).Where(id => lengths.Contains(index.FoldedPath(id).Length)).ToArray();
        var hashes = Array.ConvertAll(ids, id => RawText.Hash(index.FoldedPath(id)));
        Array.Sort(hashes, ids);

        var alike = new List<string>();
        for (int first = 0, end; first < ids.Length; first = end)
        {
            end = first + 1;
            while (end < ids.Length && hashes[end] == hashes[first])
                end++;
            if (end - first > 1 && ids[first..end].Max() >= _examined)
                alike.AddRange(ids[first..end].Select(index.Path));
        }

        return alike;
    }
}
