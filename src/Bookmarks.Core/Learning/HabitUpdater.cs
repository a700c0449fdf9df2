namespace Bookmarks.Core;

/// <summary>Computes what a pending jump teaches its words. No method changes anything.</summary>
internal static class HabitUpdater
{
    /// <summary>Whether going from the jump's destination to this path may mean that the jump went wrong.</summary>
    public static bool IsOtherMatch(PendingJump pending, string next, long time)
    {
        var jump = pending.Jump;
        var query = QueryOf(jump);
        var isDeeperOrUp = PathText.IsWithin(next, jump.Path) || PathText.IsWithin(jump.Path, next);
        if (query.IsEmpty || isDeeperOrUp || next == jump.From)
            return false;

        var landed = Fit(query, jump.Path);
        if (Fit(query, next) is { } other)
        {
            // Going from shop to shop-admin after a while is ordinary work, so a later visit counts only if the words fit it as well.
            var fitsAsWell = landed is not { } first || ((other.Whole || !first.Whole) && (other.WordStart || !first.WordStart));
            return fitsAsWell || !pending.HasStayed(time);
        }

        var name = FoldedName.Of(PathText.Name(next));
        return landed is null && (GuessMatcher.Initials(query.Last, name) is not null || new TypoMatcher(query.Last).Find(name) is not null);
    }

    /// <summary>Whether the path is a match above the destination, or two or more levels below it. Going there says neither "wrong" nor "right".</summary>
    public static bool IsPassingThrough(PendingJump pending, string next)
    {
        var jump = pending.Jump;
        var isDeeperOrUp = PathText.IsBelow(next, jump.Path) || PathText.IsBelow(jump.Path, next);
        var isIntoChild = PathText.Parent(next) == jump.Path;
        return pending.Passed.Count == 0 && isDeeperOrUp && !isIntoChild && !QueryOf(jump).IsEmpty && Fit(QueryOf(jump), next) is not null;
    }

    /// <summary>The habit of the jump's words, if the pending jump ends at that moment.</summary>
    public static Habit Apply(Habit habit, PendingJump pending, Moment now)
    {
        var jump = pending.Jump;
        if (jump.Kind == NavigationKind.StandIn || jump.Query == "")
            return habit;

        var then = now with { Time = jump.Time };
        var hasWorkedThere = pending.Left - jump.Time > Weights.LookAroundSeconds;
        if (pending.Hint is not null && !hasWorkedThere)
            return Hint(habit, pending, pending.Hint, then);
        if (pending.HasStayed(now.Time))
        {
            // After the user has worked there, a hint counts only against a destination that is not settled yet.
            habit = Stay(habit, jump, [.. pending.Passed, jump.Path], then);
            return pending.Hint is null || habit.SeenFrom(jump.Checkout).At(jump.Path)?.IsSettled() == true ? habit : Hint(habit, pending, pending.Hint, then);
        }
        // The user left at once for an unrelated place. That still accepts a first destination, but does not choose a later one.
        return pending is { Left: null, Passed.Count: 0 } ? habit.Land(jump, jump.Path, chosen: false, then) : habit;
    }

    /// <summary>Makes the words a name for the path, and no longer for those that were rejected.</summary>
    public static Habit Choose(Habit habit, NavigationEvent jump, string path, IEnumerable<string> rejected, Moment now)
    {
        // A choice inside a checkout must not reject, for everywhere, a place outside it.
        foreach (var left in rejected.Where(left => left != path && (jump.IsWithinCheckout(left) || !jump.IsWithinCheckout(path))))
            habit = habit.Reject(jump, left);
        return habit.Land(jump, path, chosen: true, now);
    }

    /// <param name="destinations">The destinations of the jump and of its repeats, in order.</param>
    private static Habit Stay(Habit habit, NavigationEvent jump, List<string> destinations, Moment now)
    {
        // "j shop" twice goes from a project to its package of the same name. That does not reject the project.
        while (destinations is [.., var parent, var child] && PathText.Parent(child) == parent && Fit(QueryOf(jump), child) is { Whole: true })
            destinations.RemoveAt(destinations.Count - 1);

        return destinations is [var only] ? habit.Land(jump, only, chosen: false, now) : Choose(habit, jump, destinations[^1], destinations[..^1], now);
    }

    private static Habit Hint(Habit habit, PendingJump pending, string path, Moment now)
    {
        var jump = pending.Jump;
        var hints = 1 + (habit.SeenFrom(jump.Checkout).At(path)?.Hints ?? 0);
        return hints < Weights.HintsInChoice ? habit.Hint(jump, path, hints, now) : Choose(habit, jump, path, [.. pending.Passed, jump.Path], now);
    }

    private static Match? Fit(Query query, string path)
    {
        var name = FoldedName.Of(PathText.Name(path));
        var folded = Folding.Fold(path);
        return LiteralMatcher.Find(query, name, folded)
            ?? (query.Anchored() is { } anchored ? LiteralMatcher.Find(anchored, name, folded) : null)
            ?? RomanizedMatcher.Find(query, path);
    }

    private static Query QueryOf(NavigationEvent jump) => new(jump.Query.Split(' '));
}
