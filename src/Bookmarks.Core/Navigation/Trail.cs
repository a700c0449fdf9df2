namespace Bookmarks.Core;

/// <summary>Steps back and forward through the directories that one shell has been in.</summary>
public sealed class Trail
{
    private readonly RankingSources _sources;
    private readonly ShellContext _here;
    private readonly Session _session;

    /// <summary>The places in the session's trail that may be shown: a tree may have been excluded since it was visited.</summary>
    private readonly List<int> _shown;

    /// <param name="isHere">Whether the shell is known to be in the current directory.</param>
    public Trail(RankingSources sources, ShellContext here, bool isHere = true)
    {
        _sources = sources;
        _here = here;
        var session = sources.History.Sessions.GetValueOrDefault(here.Session) ?? new Session();
        _session = isHere ? session.At(here.Cwd) : session;
        _shown = [.. Enumerable.Range(0, _session.Trail.Count).Where(at => (isHere && at == _session.Position) || !sources.Exclusions.Covers(_session.Trail[at]))];
    }

    /// <summary>Oldest first.</summary>
    public List<string> Paths => _shown.ConvertAll(at => _session.Trail[at]);

    /// <summary>The index of the current directory in <see cref="Paths"/>.</summary>
    public int Position => _shown.Count(at => at <= _session.Position) - 1;

    public string Previous() =>
        _here.Previous ?? Paths.ElementAtOrDefault(Position - 1) ?? throw new BookmarksException("no previous directory: this shell has not moved yet");

    /// <summary>Goes that many steps, and on past directories that are gone.</summary>
    public Decision.Go Step(string? word, int direction)
    {
        var steps = 1;
        if (word is not null && (!int.TryParse(word, out steps) || steps < 1))
            throw BookmarksException.Usage($"not a number of steps: {word}; use 1 or more");

        var way = direction < 0 ? "back" : "forward";
        var ahead = direction < 0 ? _shown.Take(Position).Reverse().ToList() : _shown[(Position + 1)..];
        if (ahead.Count == 0)
            throw new BookmarksException($"nothing to go {way} to in this shell");
        if (steps > ahead.Count)
            throw new BookmarksException($"cannot go {way} that far: {steps}; 'bm history' lists the {ahead.Count} there are");

        var asked = _session.Trail[ahead[steps - 1]];
        foreach (var at in ahead.Skip(steps - 1))
        {
            var path = _session.Trail[at];
            var isSteppedPast = (path == _here.Cwd && path != asked) || _sources.Disk.Check(path) != Presence.Directory;
            if (isSteppedPast)
                continue;

            var navigation = new NavigationEvent(NavigationKind.Step, _here.Time, _here.Session, _here.Cwd, path, (at - _session.Position).ToString());
            return new Decision.Go(path) { Event = navigation, Announce = path != asked, Because = path == asked ? null : $"{_here.Show(asked)} is gone" };
        }

        throw new BookmarksException($"no such directory: {_here.Show(asked)}; and there is nothing further {way}");
    }
}
