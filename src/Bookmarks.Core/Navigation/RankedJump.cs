namespace Bookmarks.Core;

/// <summary>Decides a jump whose words name no place outright, so that the ranking has to answer.</summary>
internal sealed class RankedJump(SearchRunner searches, IReadOnlyList<string> words, IFileProbe disk, ShellContext here, AskWhen askWhen)
{
    /// <summary>More than a question shows at once, since typing narrows them.</summary>
    private const int MostChoices = 20;

    private const int ShownChoices = 5;
    public Decision Decide()
    {
        var found = searches.Find(words, limit: 1);
        if (found.Search.Query.IsEmpty && found.Search.Below is null)
            return new Decision.Fail("nothing to look for: the query is empty");

        var needsRivals = found.Ranked.Count > 0 && (found.MissingWinner is not null || !CertaintyOf(found).NeedsNoRivals);
        if (needsRivals && !searches.AwaitsScan)
            found = searches.Find(words, MostChoices);
        if (found.MissingWinner is not { } missing)
            return Among(found);

        var otherwise = found.IsUsualPlaceMissing() ? Without(missing, found) : Among(found);
        return new Decision.Missing(missing.Path, GoTo(missing, found, NavigationKind.Jump), otherwise);
    }

    /// <summary>The same jump again at once goes on to the next known match. It enters a new folder only if the user says so.</summary>
    /// <returns>Null if there is nothing to go on to.</returns>
    public Decision? Again(Repeat repeat)
    {
        var found = searches.Find(words, repeat.Needed);
        if (repeat.Next(found.Ranked) is { } next)
        {
            var isObvious = next.Kind == MatchKind.Literal && next.Usage.Visits >= Weights.VisitsToKnowWell && (next.WholeName || !repeat.BeganAtWholeName);
            return GoTo(next, found, NavigationKind.Again) with { Announce = !isObvious };
        }

        var others = searches.Find(words, MostChoices).Ranked.FindAll(c => c.Path != here.Cwd && (c.WholeName || !repeat.BeganAtWholeName));
        if (others.Count == 0 || found.Ranker.Habit.At(here.Cwd)?.IsEstablished() == true)
            return null;

        var stay = new Decision.Go(here.Cwd) { Announce = true, Because = "already here; " + HowToReach(others[0].Path, here.Cwd) };
        return new Decision.Ask([here.Cwd, .. others.Select(c => c.Path)], "you are here already, and the other matches were never visited", stay);
    }

    /// <summary>Best first. The rival and the best new folder nearby may rank far down, and are moved up to where a question shows them.</summary>
    private static List<string> ChoicesIn(SearchResult found, Candidate? rival = null)
    {
        var wanted = new[] { rival, found.Ranked.Find(c => c.IsNewAndNearby) }.OfType<Candidate>().Select(c => c.Path).ToList();
        var all = found.Ranked.Select(c => c.Path).Union(wanted).ToList();
        var shown = wanted.Union(all).Take(ShownChoices).ToHashSet();
        return [.. all.OrderByDescending(shown.Contains)];
    }

    private Decision Among(SearchResult found)
    {
        if (found.Ranked.Count == 0)
            return new Decision.Fail(searches.NoMatch(found));

        var certainty = CertaintyOf(found);
        var reason = certainty.ReasonToAsk();
        var go = found.Ranked[0].Path == here.Cwd ? Stay(found, certainty.Rival) : GoToBest(found, certainty.Rival, isSure: reason is null);
        return reason is null ? go : new Decision.Ask(ChoicesIn(found, certainty.Rival), reason, go);
    }

    private Certainty CertaintyOf(SearchResult found) => new(found, searches.Projects, askWhen);

    private Decision.Go GoTo(Candidate place, SearchResult found, NavigationKind kind) =>
        new(place.Path) { Event = new NavigationEvent(kind, here.Time, here.Session, here.Cwd, place.Path, found.Search.Query.Key) };

    private Decision.Go GoToBest(SearchResult found, Candidate? rival, bool isSure)
    {
        var best = found.Ranked[0];
        var query = found.Search.Query;
        var go = GoTo(best, found, NavigationKind.Jump);
        if (searches.IsOverturnedByHabit(found))
            return go with { Announce = true, Because = $"learnt; 'bm forget --query {query.Text}' drops that" };

        var isPlainMatch = best is { Kind: MatchKind.Literal, IsNew: false } && !query.IsEmpty;
        var isBesideFile = words is [var word] && disk.Check(PathText.Resolve(here.Cwd, word)) == Presence.File;
        var leavesCheckoutOnLittle = best.Usage.Visits < Weights.VisitsToKnowWell && !found.Search.IsBookmarked(best.Path)
            && searches.Projects.Checkout(here.Cwd) is not null && !found.Ranker.Checkouts.IsMine(best.Path);
        var isObvious = isSure && isPlainMatch && !isBesideFile && !leavesCheckoutOnLittle && found.MissingWinner is null;
        return isObvious ? go : go with { Announce = true, Because = rival is null ? null : HowToReach(rival.Path, best.Path) };
    }

    /// <summary>With a rival the jump is recorded, so that the same words again go on to it.</summary>
    private Decision.Go Stay(SearchResult found, Candidate? rival)
    {
        var best = found.Ranked[0];
        if (rival is null)
            return new Decision.Go(best.Path) { Announce = best.Kind != MatchKind.Literal };
        return GoTo(best, found, NavigationKind.StandIn) with { Announce = true, Because = "already here; " + HowToReach(rival.Path, best.Path) };
    }

    /// <summary>What to do when the best match is not there. A folder that was never entered may be its backup, so only the user may choose one.</summary>
    private Decision Without(Candidate missing, SearchResult found)
    {
        var failure = new Decision.Fail(searches.NoMatch(found));
        if (found.Ranked.Count == 0)
            return failure;

        var absence = $"the usual place, {here.Show(missing.Path)}, {(disk.Check(missing.Path) == Presence.Unknown ? "does not answer" : "is gone")}";
        Decision.Go Instead(Candidate place) => GoTo(place, found, NavigationKind.StandIn) with { Announce = true, Because = absence };

        var habit = found.Ranker.Habit;
        if (found.Ranked.Find(c => habit.At(c.Path)?.IsStandIn == true) is { } answered)
            return Instead(answered);

        var known = found.Ranked.Find(c => c.Usage.Visits > 0 || found.Search.IsBookmarked(c.Path));
        return new Decision.Ask(ChoicesIn(found), absence, known is null ? failure : Instead(known));
    }

    /// <summary>Advice that names words which fit the other place and not this one. People paste advice, so only plain words are given.</summary>
    private string HowToReach(string other, string destination)
    {
        var taken = Folding.FoldToString(destination);
        var name = PathText.Name(other);
        var telling = other.Split('/').LastOrDefault(part => !taken.Contains(Folding.FoldToString(part), StringComparison.Ordinal));
        var typed = telling == name ? name : $"{telling} {name}";
        var isPlain = telling is not null && typed[0] != '-' && (telling + name).All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_');
        return isPlain ? $"for {here.Show(other)}, jump to '{typed}'" : $"for {here.Show(other)}, use the picker";
    }
}
