namespace Bookmarks.Core;

/// <summary>The last moves one by one. Older ones live on only in the totals.</summary>
public sealed class RecentEvents
{
    public const int Kept = 4000;

    private const int DroppedAtOnce = 256;

    private readonly List<NavigationEvent> _moves = [];

    public IReadOnlyList<NavigationEvent> All => _moves;

    /// <summary>Newest first, with repeats.</summary>
    public IEnumerable<NavigationEvent> Visits()
    {
        for (var i = _moves.Count - 1; i >= 0; i--)
        {
            if (_moves[i].Kind == NavigationKind.Visit)
                yield return _moves[i];
        }
    }

    internal void Add(NavigationEvent navigation)
    {
        if (_moves.Count == Kept + DroppedAtOnce)
            _moves.RemoveRange(0, DroppedAtOnce);
        _moves.Add(navigation);
    }

    /// <summary>Renames directories, and drops the moves to those that the function maps to null.</summary>
    internal void Rewrite(Func<string, string?> map)
    {
        var before = _moves.ToList();
        _moves.Clear();
        foreach (var navigation in before)
        {
            var from = navigation.From == "" ? null : map(navigation.From);
            if (map(navigation.Path) is { } path)
                Add(navigation with { Path = path, From = from ?? "" });
        }
    }
}
