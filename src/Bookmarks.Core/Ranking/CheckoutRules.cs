namespace Bookmarks.Core;

/// <summary>
/// Chooses between like matches by the checkouts that they are in:
/// a folder in another checkout gives way to its namesake in the current one, and
/// a folder in any checkout gives way to a far busier place that is outside every checkout.
/// </summary>
/// <param name="discovered">Null where folders that were never entered do not count.</param>
internal sealed class CheckoutRules(Search search, Habit habit, Projects projects, DiscoveredCandidates? discovered, Moment now)
{
    /// <summary>Moves the place that these rules prefer to the front of a list of known places, best first.</summary>
    public void Apply(List<Candidate> ranked)
    {
        if (search.Cwd is null || search.Query.IsEmpty || ranked is not [var winner, ..] || winner.Path == search.Cwd)
            return;

        var contenders = ranked.Take(HistoryCandidates.Contenders).Where(c => habit.At(c.Path)?.Verdict != Verdict.Rejected).ToList();
        if ((PlaceOutsideCheckouts(winner, contenders) ?? NamesakeInMyCheckout(winner, contenders)) is not { } preferred)
            return;

        ranked.RemoveAll(c => c.Path == preferred.Path);
        ranked.Insert(0, preferred with { Parts = preferred.Parts with { Location = preferred.Parts.Location + winner.Score - preferred.Score + 1 } });
    }

    /// <summary>Whether a match further down the list could be preferred to the winner. It does not look at the disk.</summary>
    public bool MayReplace(Candidate winner, Candidate other) => IsNamesake(other, winner) || IsUsualInsteadOf(winner, other);

    /// <summary>Whether the path is in the checkout of the current directory, or in one around that, as a clone is around its submodule.</summary>
    public bool IsMine(string path) =>
        search.Cwd is not null && projects.Checkout(path) is { } checkout && PathText.IsWithin(search.Cwd, checkout);

    /// <summary>Whether the first path is at the same place in my checkout as the second is in another, such as a worktree or a second clone.</summary>
    public bool IsCounterpart(string mine, string theirs) =>
        search.Cwd is not null && projects.Enclosing(search.Cwd).Any(checkout => CounterpartsIn(checkout, theirs).Contains(mine));

    private IEnumerable<string> CounterpartsIn(string checkout, string path) =>
        projects.Enclosing(path).Where(other => other != path && other != checkout).Select(other => PathText.Rebase(path, other, checkout));

    private Candidate? PlaceOutsideCheckouts(Candidate winner, List<Candidate> contenders)
    {
        var outside = contenders.Find(c => IsUsualInsteadOf(winner, c) && projects.Checkout(c.Path) is null);
        return outside is not null && projects.Checkout(winner.Path) is { } checkout && checkout != winner.Path ? outside : null;
    }

    private bool IsUsualInsteadOf(Candidate winner, Candidate other)
    {
        if (other == winner || IsSettled(winner) || search.IsBookmarked(winner.Path))
            return false;

        var isFarBusier = other.Usage.Visits >= Weights.FarBusier * winner.Usage.Visits
            && (winner.Usage.Visits < Weights.VisitsToKnowWell || other.Usage.WeightAt(now) >= winner.Usage.WeightAt(now));
        return IsSettled(other) || (isFarBusier && other.FitsAsWellAs(winner));
    }

    /// <summary>Tries the nearest checkout first, and stops at one that holds the winner.</summary>
    private Candidate? NamesakeInMyCheckout(Candidate winner, List<Candidate> contenders)
    {
        foreach (var mine in projects.Enclosing(search.Cwd!))
        {
            if (projects.Checkout(winner.Path) is not { } theirs || theirs == mine)
                return null;

            var counterparts = CounterpartsIn(mine, winner.Path).ToList();
            bool IsCandidate(Candidate c) => IsNamesake(c, winner) && (counterparts.Contains(c.Path) || projects.Checkout(c.Path) == mine);

            // A bookmark or a whole other checkout is a place of its own, and not my folder in another copy.
            var isPlaceOfItsOwn = theirs == winner.Path || search.IsBookmarked(winner.Path);
            var namesake = contenders.Find(IsCandidate)
                ?? (isPlaceOfItsOwn ? null : discovered?.Namesakes(PathText.Name(winner.Path), mine, counterparts).FirstOrDefault(IsCandidate));
            if (namesake is null)
                continue;

            var outweighsHabit = counterparts.Contains(namesake.Path) || namesake.Usage.Visits >= Weights.VisitsToKnowWell;
            return outweighsHabit || !IsSettled(winner) ? namesake : null;
        }

        return null;
    }

    private bool IsSettled(Candidate place) => habit.At(place.Path)?.IsSettled() == true;

    /// <summary>An earlier word that fits only the winner has said which of the two is meant.</summary>
    private static bool IsNamesake(Candidate other, Candidate winner) =>
        other.Path != winner.Path && PathText.Name(other.Path) == PathText.Name(winner.Path) && other.Parts.Name > winner.Parts.Name - Weights.LeadingStart;
}
