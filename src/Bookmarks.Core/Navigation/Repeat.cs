namespace Bookmarks.Core;

/// <summary>The same jump again within seconds. It goes to the next known match, and after the last one to the first again.</summary>
internal sealed class Repeat
{
    private readonly PendingJump _pending;
    private readonly Match? _first;

    private Repeat(Query query, PendingJump pending)
    {
        Query = query;
        _pending = pending;
        var first = pending.Passed.Count > 0 ? pending.Passed[0] : pending.Jump.Path;
        _first = LiteralMatcher.Find(query, FoldedName.Of(PathText.Name(first)), Folding.Fold(first)) ?? RomanizedMatcher.Find(query, first);
    }

    public Query Query { get; }

    /// <summary>How long a ranking has to be to hold the next match.</summary>
    public int Needed => _pending.Passed.Count + 3;

    public bool BeganAtWholeName => _first is { Whole: true };

    /// <returns>Null unless this shell has just arrived here by these words.</returns>
    public static Repeat? Of(Query query, IHistoryView history, ShellContext here)
    {
        var pending = history.Sessions.GetValueOrDefault(here.Session)?.PendingJump;
        var isRepeat = pending is { Left: null } && pending.Jump.Path == here.Cwd && pending.Jump.Query == query.Key && !pending.HasStayed(here.Time);
        return isRepeat ? new Repeat(query, pending!) : null;
    }

    public bool HasPassed(string path) => _pending.Passed.Contains(path);

    public Candidate? Next(List<Candidate> ranked)
    {
        var others = ranked.FindAll(c => c.Path != _pending.Jump.Path && !c.IsNew);
        var passed = _pending.Passed.ToList();
        return others.Find(c => !HasPassed(c.Path)) ?? others.MinBy(c => passed.IndexOf(c.Path));
    }
}
