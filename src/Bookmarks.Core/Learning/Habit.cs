namespace Bookmarks.Core;

/// <summary>Where one query has ended up, with weights as they stood at <paramref name="Used"/>. The latest destination comes first.</summary>
public sealed record Habit(Moment Used, IReadOnlyList<Destination> Destinations)
{
    private const int MostDestinations = 16;

    /// <summary>A chosen destination whose weight falls below this, through landings elsewhere, no longer counts as chosen.</summary>
    private const double LeastChosenWeight = 0.5;

    public static Habit None { get; } = new(default, []);

    public double Fade(Moment now) => now.Fade(Used, Weights.HabitHalfLifeVisits);

    public Destination? At(string path) => Destinations.FirstOrDefault(d => d.Path == path);

    /// <summary>Whether the user has chosen or rejected a place for these words.</summary>
    public bool HasChoice() => Destinations.Any(d => d.Verdict != Verdict.Accepted);

    /// <summary>The habit as it applies in a directory, with one entry for each place. A choice made in this checkout overrides one made outside.</summary>
    public Habit SeenFrom(string? cwd)
    {
        if (Destinations.All(d => d.CheckoutLevels == 0))
            return this;

        var local = Destinations.Where(d => d.IsLocalTo(cwd)).ToList();
        var isOverridden = local.Exists(d => d.Verdict == Verdict.Chosen);
        var global = Destinations.Where(d => d.CheckoutLevels == 0).Select(d => isOverridden ? d.Unsettled() : d);
        return this with { Destinations = [.. local.Concat(global).GroupBy(d => d.Path, (_, same) => same.Aggregate(Destination.Merged))] };
    }

    /// <summary>A jump went to the path and the user stayed, or they chose it.</summary>
    public Habit Land(NavigationEvent jump, string path, bool chosen, Moment now)
    {
        var raised = Raised(jump, path, chosen, now);
        var landed = raised with
        {
            Landings = Math.Min(raised.LandingCount() + 1, Weights.MostLandings),
            IsChosenToStay = raised.IsChosenToStay || (jump.Kind == NavigationKind.Pick && path == jump.From),
        };

        Destination PassedOver(Destination other) => chosen ? Lowered(other).Unsettled() : Lowered(other) with { Landings = Math.Max(0, other.LandingCount() - 1) };
        return Put(landed, now, other => Competes(other, landed, jump) ? PassedOver(other) : other with { Hints = 0 });
    }

    /// <summary>The user went from the jump's destination to this other match. That cancels one landing, and makes the match the favourite unless the habit stays established.</summary>
    public Habit Hint(NavigationEvent jump, string path, int hints, Moment now)
    {
        Destination Left(Destination other) => other.Path == jump.Path ? other with { Landings = Math.Max(0, other.LandingCount() - 1) } : other;
        if (SeenFrom(jump.Checkout).At(jump.Path) is { } habitual && Left(habitual).IsEstablished())
            return Put(EntryFor(jump, path) with { Hints = hints }, now, other => Left(other) with { Hints = 0 });

        var hinted = Raised(jump, path, chosen: false, now) with { Hints = hints };
        Destination PassedOver(Destination other) => other.Path == jump.Path && !other.IsSettled() ? Lowered(other) with { Weight = 0 } : Lowered(other);
        return Put(hinted, now, other => Left(Competes(other, hinted, jump) ? PassedOver(other) : other with { Hints = 0 }));
    }

    /// <summary>The user typed the words again while at their destination, so that may be the wrong place.</summary>
    public Habit Doubt(NavigationEvent jump, Moment now) => SeenFrom(jump.Checkout).At(jump.Path) is { } doubted && !doubted.IsSettled()
        ? Put(doubted with { Weight = 0, Landings = 0 }, now, other => other)
        : this;

    /// <summary>The user chose the path while the usual destination was missing. It takes that place only until the usual one is back.</summary>
    public Habit StandIn(NavigationEvent choice, Moment now) =>
        Put(EntryFor(choice, choice.Path) with { IsStandIn = true }, now, other => other with { IsStandIn = false });

    public Habit Reject(NavigationEvent jump, string path) =>
        Put(EntryFor(jump, path) with { Weight = 0, Verdict = Verdict.Rejected, Landings = 0, Hints = 0, IsChosenToStay = false }, Used, other => other);

    /// <summary>A landing inside a checkout says nothing about what the words mean outside it.</summary>
    private static bool Competes(Destination other, Destination latest, NavigationEvent jump) =>
        other.IsLocalTo(jump.Checkout) || (other.CheckoutLevels == 0 && latest.CheckoutLevels == 0);

    private static Destination Lowered(Destination other)
    {
        var lowered = other with { Weight = other.Weight * Weights.HabitCarryOver, Hints = 0, IsStandIn = false };
        return lowered is { Verdict: Verdict.Chosen, Weight: < LeastChosenWeight } ? lowered with { Verdict = Verdict.Accepted } : lowered;
    }

    private Destination Raised(NavigationEvent jump, string path, bool chosen, Moment now)
    {
        var before = EntryFor(jump, path);
        return before with
        {
            Weight = (before.Weight * Fade(now) * Weights.HabitCarryOver) + (chosen ? Weights.LandingsInChoice : 1),
            Verdict = chosen || before.Verdict == Verdict.Chosen ? Verdict.Chosen : Verdict.Accepted,
            Landings = before.LandingCount(),
            Hints = 0,
            IsStandIn = false,
        };
    }

    /// <summary>The entry that a jump from there updates: a place inside the checkout of the jump has one of its own for that checkout.</summary>
    private Destination EntryFor(NavigationEvent jump, string path)
    {
        var levels = jump.IsWithinCheckout(path) ? path.AsSpan(jump.Checkout!.Length).Count('/') : 0;
        return Destinations.FirstOrDefault(d => d.Path == path && d.CheckoutLevels == levels)
            ?? new Destination(path, 0, Verdict.Accepted) { CheckoutLevels = levels, Landings = 0 };
    }

    /// <param name="adjust">Applied to each of the other entries, once its weight has been faded up to now.</param>
    private Habit Put(Destination latest, Moment now, Func<Destination, Destination> adjust)
    {
        var fade = Fade(now);
        var others = Destinations
            .Where(d => d.Path != latest.Path || d.CheckoutLevels != latest.CheckoutLevels)
            .Select(d => adjust(d with { Weight = d.Weight * fade, Landings = d.LandingCount() }));
        return new Habit(now, [latest, .. others.Take(MostDestinations - 1)]);
    }
}
