namespace Bookmarks.Core;

/// <summary>Decides a jump whose words name no place outright, so that the ranking has to answer.</summary>
internal sealed class RankedJump(SearchRunner searches, IReadOnlyList<string> words, IFileProbe disk, ShellContext here)
{
    private Ranking Found => field ??= searches.Find(words, limit: null);

    public Decision Decide()
    {
        var found = Found;
        if (found.Search.Query.IsEmpty && found.Search.Below is null)
            return new Decision.Fail("nothing to look for: the query is empty");

        var decision = found.IsUsualPlaceMissing ? WithoutUsualPlace(found) : Among(found);
        return found.MissingWinner is { } missing ? new Decision.Missing(missing.Path, GoTo(missing, found, NavigationKind.Jump), decision) : decision;
    }

    /// <summary>The destination of that earlier jump is gone, and only the user may choose another.</summary>
    public Decision Without(NavigationEvent earlier)
    {
        var found = Found;
        var news = $"{here.Show(earlier.Path)} is gone";
        var failure = new Decision.Fail($"no match: {found.Search.Query.Text}; {news}");
        var intended = new Decision.Go(earlier.Path) { Event = earlier with { Kind = NavigationKind.Jump, Time = here.Time, From = here.Cwd } };
        return new Decision.Missing(earlier.Path, intended, found.Places.Count == 0 ? failure : Question(found, failure, news));
    }

    private static Decision.Ask Question(Ranking found, Decision otherwise, string? news = null) =>
        new(found.Places.ConvertAll(place => place.Path), found.Search.Query.Text, otherwise, news);

    private Decision Among(Ranking found)
    {
        if (found.Places is not [var best, .. var others])
            return new Decision.Fail(searches.NoMatch(found));

        // While a better match is missing the jump teaches nothing, so that the words go there again once it is back.
        var go = GoTo(best, found, found.Stays || found.MissingWinner is not null ? NavigationKind.Neutral : NavigationKind.Jump);
        if (found.IsSure(found.Search.Threshold))
            return WithRemark(go, found);

        var advice = others is [var rival, ..] ? (found.Stays ? "already here; " : "") + HowToReach(rival.Path, best.Path) : null;
        return Question(found, go with { Announce = true, Because = advice });
    }

    private Decision.Go GoTo(Candidate place, Ranking found, NavigationKind kind) =>
        new(place.Path) { Event = new NavigationEvent(kind, here.Time, here.Session, here.Cwd, place.Path, found.Search.Query.Key) };

    /// <summary>A sure jump is silent where the words plainly name a place that the user knows.</summary>
    private Decision.Go WithRemark(Decision.Go go, Ranking found)
    {
        var best = found.Places[0];
        var query = found.Search.Query;
        if (!best.Match.Whole && found.Places.MaxBy(place => place.Score - place.Part(ScorePart.Habit)) is { Match.Whole: true, IsNew: false })
            return go with { Announce = true, Because = $"learnt; 'bm forget --query {query.Text}' drops that" };
        if (found.Stays)
            return go with { Announce = best.Match.Kind != MatchKind.Literal };

        var isPlainMatch = best is { Match.Kind: MatchKind.Literal, IsNew: false } && !query.IsEmpty;
        var isBesideFile = words is [var word] && disk.Check(PathText.Resolve(here.Cwd, word)) == Presence.File;
        var isSeldomVisited = best.Usage.IsSlight && best.Signals[(int)Signal.Bookmarked] == 0;
        var leavesCheckout = searches.Projects.Checkout(here.Cwd) is { } mine && !PathText.IsWithin(best.Path, mine);
        return go with { Announce = !isPlainMatch || isBesideFile || (isSeldomVisited && leavesCheckout) };
    }

    /// <summary>A folder that was never entered may be a backup of the missing one, so only the user may choose it.</summary>
    private Decision WithoutUsualPlace(Ranking found)
    {
        var failure = new Decision.Fail(searches.NoMatch(found));
        if (found.Places.Count == 0)
            return failure;

        var missing = found.MissingWinner!.Path;
        var news = $"{here.Show(missing)} {(disk.Check(missing) == Presence.Unknown ? "cannot be reached" : "is gone")}";
        var known = found.Places.Find(place => !place.IsNew && !place.Match.IsGuess);
        Decision otherwise = known is null ? failure : GoTo(known, found, NavigationKind.Neutral) with { Announce = true, Because = news };
        return Question(found, otherwise, news);
    }

    /// <summary>Advice that names words which fit the other place and not this one. People paste advice, so only plain words are given.</summary>
    private string HowToReach(string other, string destination)
    {
        var taken = Folding.FoldToString(destination);
        var name = PathText.Name(other);
        var telling = other.Split('/').LastOrDefault(part => !taken.Contains(Folding.FoldToString(part), StringComparison.Ordinal));
        var typed = telling == name ? name : $"{telling} {name}";
        var isPlain = telling is not null && typed[0] != '-' && (telling + name).All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_');
        return isPlain ? $"for {here.Show(other)}, jump to '{typed}'" : $"for {here.Show(other)}, jump to that path";
    }
}
