namespace Bookmarks.Core;

/// <summary>The latest events. Older ones remain only as totals in <see cref="Usage"/>.</summary>
public sealed class RecentEvents
{
    public const int Kept = 4000;

    private const int DroppedAtOnce = 256;

    private readonly List<NavigationEvent> _events = [];

    public IReadOnlyList<NavigationEvent> All => _events;

    /// <summary>Newest first, with repeats.</summary>
    public IEnumerable<NavigationEvent> Visits()
    {
        for (var i = _events.Count - 1; i >= 0; i--)
        {
            if (_events[i].Kind == NavigationKind.Visit)
                yield return _events[i];
        }
    }

    internal void Add(NavigationEvent navigation)
    {
        if (_events.Count == Kept + DroppedAtOnce)
            _events.RemoveRange(0, DroppedAtOnce);
        _events.Add(navigation);
    }

    /// <summary>Renames directories, and drops the events whose directory the function maps to null.</summary>
    internal void Rewrite(Func<string, string?> map)
    {
        var before = _events.ToList();
        _events.Clear();
        foreach (var navigation in before)
        {
            var from = navigation.From == "" ? null : map(navigation.From);
            if (map(navigation.Path) is { } path)
                Add(navigation with { Path = path, From = from ?? "" });
        }
    }
}
