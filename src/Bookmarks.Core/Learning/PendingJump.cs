namespace Bookmarks.Core;

/// <summary>A jump whose outcome is not known yet: the user may stay, or leave for another match.</summary>
/// <param name="Passed">The matches that repeats of this jump have already left behind, first to last.</param>
public sealed record PendingJump(NavigationEvent Jump, IReadOnlyList<string> Passed, bool Arrived)
{
    /// <summary>The same jump again within this many seconds is a repeat, and a place that is left by then was not meant.</summary>
    public const long AtOnceSeconds = 8;

    /// <summary>A cd to another match within this many seconds corrects the jump. Later it is ordinary work.</summary>
    public const long SoonSeconds = 45;

    /// <summary>When the user left the destination's tree. Null while they are still in it.</summary>
    public long? Left { get; init; }

    /// <summary>Where the first of a round of repeats was typed; null if this is that jump.</summary>
    public string? Origin { get; init; }

    public string TypedIn() => Origin ?? Jump.From;

    /// <summary>Whether, by that time, the user has been there for more than a moment.</summary>
    public bool HasStayed(long time) => Math.Abs((Left ?? time) - Jump.Time) > AtOnceSeconds;

    /// <summary>The habit of the jump's words, once the destination counts as accepted.</summary>
    public Habit Accepted(Habit habit, Moment now)
    {
        if (Jump.Kind == NavigationKind.Neutral || !Arrived)
            return habit;
        return Passed is [.., var left] ? WithChoice(habit, left, Jump.Path, Habit.Choice, now) : habit.With(Jump.Path, TypedIn(), Habit.Landing, now);
    }

    /// <summary>
    /// The habit once the user has left one match for another. "j shop" twice may go from a project to its package of the same name.
    /// That is no choice against the project.
    /// </summary>
    public Habit WithChoice(Habit habit, string left, string chosen, double amount, Moment now) => PathText.Parent(chosen) == left && Fit(chosen) is { Whole: true }
        ? habit.With(left, TypedIn(), Habit.Landing, now)
        : habit.With(chosen, TypedIn(), amount, now);

    /// <summary>Whether going to this path at that time says that the jump should have gone there.</summary>
    public bool IsCorrectedBy(string path, long time)
    {
        var isDeeper = PathText.IsWithin(path, Jump.Path);
        if (!Arrived || Jump.Kind == NavigationKind.Neutral || Math.Abs(time - Jump.Time) > SoonSeconds || isDeeper || path == TypedIn())
            return false;

        // Going up, or going from shop to shop-admin after a while, is ordinary work. So then the words must fit the other as well.
        var mayBeWork = HasStayed(time) || PathText.IsWithin(Jump.Path, path);
        return mayBeWork ? NameFit.IsAsGood(Words(), path, Jump.Path) : NameFit.IsAsLiteral(Fit(path), Fit(Jump.Path));
    }

    /// <summary>Whether a jump from the destination to this path is the next errand, and neither a way back nor a second try.</summary>
    public bool IsUnrelatedTo(string path) => Arrived && Left is null && path != TypedIn() && Fit(path) is null;

    private Query Words() => new(Jump.Query.Split(' '));

    private Match? Fit(string path) => NameFit.Of(Words(), path);
}
