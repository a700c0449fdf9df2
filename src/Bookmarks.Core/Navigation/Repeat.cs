namespace Bookmarks.Core;

/// <summary>
/// A jump by the words that brought this shell to where it is. The line may have been run again without a look, with an rm
/// after it. So it stays or asks, and never leaves by itself.
/// </summary>
internal sealed class Repeat(NavigationEvent first, PendingJump? pending, ShellContext here)
{
    /// <summary>For this long, a jump whose destination has been removed may be the same line again.</summary>
    private const long SameLineSeconds = 600;

    /// <summary>At once, the user may be saying that the first jump went wrong. Not so if they have just chosen to stay.</summary>
    private bool IsAtOnce => Math.Abs(here.Time - first.Time) <= PendingJump.AtOnceSeconds && !ChoseToStay;

    private bool ChoseToStay => WasChosen && first.From == first.Path;

    private bool WasChosen => first.Kind is NavigationKind.Pick or NavigationKind.Substitute;

    /// <returns>Null unless these words led this shell here, and it has been nowhere else since.</returns>
    public static Repeat? Of(Query query, IHistoryView history, ShellContext here)
    {
        var events = history.Recent.All;
        for (var i = events.Count - 1; i >= 0; i--)
        {
            var earlier = events[i];
            if (earlier.Session != here.Session || earlier.Kind == NavigationKind.Step)
                continue;
            if (earlier.Kind == NavigationKind.Visit && earlier.Path != here.Cwd)
                break;
            if (earlier.Kind != NavigationKind.Visit && earlier.Query == query.Key && earlier.Path == here.Cwd)
                return new Repeat(earlier, history.Sessions.GetValueOrDefault(here.Session)?.PendingJump, here);
        }

        return null;
    }

    /// <summary>
    /// This shell's last jump by these words, if its destination was removed just now, or from under the shell. The line may have done that itself, and
    /// must not go on to a namesake. A tree that is gone as a whole, such as a worktree, was not removed by a jump into it.
    /// </summary>
    public static NavigationEvent? AfterRemoval(Query query, Decision usual, RankingSources sources, ShellContext here)
    {
        var disk = sources.Disk;
        var last = sources.History.Recent.All.LastOrDefault(earlier => earlier.Query == query.Key && earlier.Session == here.Session && earlier.Kind != NavigationKind.Visit);
        if (last is null || disk.Check(last.Path) != Presence.Missing)
            return null;

        var isRecent = Math.Abs(here.Time - last.Time) <= SameLineSeconds;
        var isByName = NameFit.Of(query, last.Path) is { Whole: true } || PathText.Name(usual.Lead()?.Path ?? "") == PathText.Name(last.Path);
        var isRemoved = last.Path == here.Cwd || (isRecent && isByName && disk.Check(PathText.Parent(last.Path)!) == Presence.Directory);
        return isRemoved ? last : null;
    }

    /// <param name="usual">What the jump would do if it were no repeat.</param>
    /// <param name="rank">Gives that many of the best matches.</param>
    public Decision Decide(Decision usual, JumpArguments arguments, Func<int, Ranking> rank)
    {
        var stay = new Decision.Go(here.Cwd);
        if (!IsAtOnce && (arguments.RepeatGoesOn || (usual as Decision.Go)?.Path == here.Cwd))
            return usual;
        if (arguments.Sure || (ChoseToStay && usual is Decision.Ask))
            return stay;

        // A child of that name is not ranked.
        var found = rank(Ranker.Contenders + (pending?.Passed.Count ?? 0));
        string[] named = usual is Decision.Go go ? [go.Path] : [];
        List<string> Others(IEnumerable<Candidate> places) => [.. named.Union(places.Select(place => place.Path)).Where(path => path != here.Cwd)];

        if (arguments.RepeatGoesOn && !WasChosen && Next(Others(found.Places.Where(place => !place.IsNew))) is { } next)
            return new Decision.Go(next) { Announce = true, Event = first with { Kind = NavigationKind.Again, Time = here.Time, From = here.Cwd, Path = next } };
        if (Others(found.Places) is not [_, ..] others)
            return stay;
        return new Decision.Ask([here.Cwd, .. others.Take(Ranker.Contenders - 1)], found.Search.Query.Text, stay);
    }

    /// <summary>The best place that this round of repeats has not been to, and after the last one the first again.</summary>
    private string? Next(List<string> others)
    {
        var passed = pending?.Passed.ToList() ?? [];
        return others.MinBy(path => passed.IndexOf(path));
    }
}
