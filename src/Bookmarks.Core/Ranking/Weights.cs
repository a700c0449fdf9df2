namespace Bookmarks.Core;

public sealed record Weight(Signal Signal, ScorePart Part, double Value);

/// <summary>
/// The weight of each signal. A candidate's score is the sum of its signals times these. Do not tune them by hand: add a
/// case, and let tools/Bookmarks.Fit write them again. The fit keeps each weight's sign, and <see cref="Scorer"/> relies on that.
/// </summary>
public static class Weights
{
    [ThreadStatic]
    private static double[]? _tried;

    public static IReadOnlyList<Weight> Fitted { get; } =
    [
        // Every match earns this, so it sets how a match stands against "none of these".
        new(Signal.Match, ScorePart.Name, 0.81),

        // The word is the whole name: "shop" means shop, not a much busier shop-admin.
        new(Signal.WholeName, ScorePart.Name, 1.28),

        // The name is whole but for its dot: "nvim" means nvim before .nvim.
        new(Signal.WithoutDot, ScorePart.Name, -0.01),

        // The share of the name that was typed, which matters less as a place is used: "conf" means config before configuration-backup.
        new(Signal.ShareTyped, ScorePart.Name, 1.47),

        // The word starts the name: "api" means api-docs before shop-api.
        new(Signal.Prefix, ScorePart.Name, 0.24),

        // The word starts a word of the name: "log" means app-logs, not a busier catalog.
        new(Signal.WordStart, ScorePart.Name, 2.28),

        // Typed capitals are in the name (1), or are not (-1): "Doc" means Documents, not docs.
        new(Signal.Capitals, ScorePart.Name, 2.13),

        // Earlier words that are a folder's whole name: "shop tests" means shop/tests, not shop-admin/tests.
        new(Signal.EarlierWhole, ScorePart.Name, 3.19),

        // Earlier words that start a word: "ui src" means ui-kit/src, not build/src.
        new(Signal.EarlierStart, ScorePart.Name, 2.19),

        // The words match a Latin spelling, and not the name as it is written.
        new(Signal.Romanized, ScorePart.Name, -1.99),

        // The words are initials, a typo, in another order, or name a parent.
        new(Signal.Guess, ScorePart.Name, -0.17),

        // The typo may well be another name, as client-b is for client-a.
        new(Signal.DoubtfulTypo, ScorePart.Name, -3.67),

        // The letters short of four, or of two in a whole name, for a guess or a new folder. A few letters fit something by chance.
        new(Signal.FewLetters, ScorePart.Name, -1.89),

        // It was visited or bookmarked.
        new(Signal.Visited, ScorePart.Use, 0.01),

        // It rises to 1 over the first few stays, which say more than later ones.
        new(Signal.FirstStays, ScorePart.Use, 0.98),

        // The log of its visits, without those that only passed through.
        new(Signal.Stays, ScorePart.Use, 0.11),

        // Much the same again, if the word is its whole name. The name of a place that was hardly used is more often chance.
        new(Signal.StaysAtWholeName, ScorePart.Use, 0.50),

        // The log of the visits elsewhere since the last stay here.
        new(Signal.MovesSince, ScorePart.Use, -0.14),

        // The log of the weeks since the last visit: 300 visits a year ago lose to 20 since.
        new(Signal.DaysSince, ScorePart.Use, -0.37),

        // It is bookmarked, which is a lasting sign of interest.
        new(Signal.Bookmarked, ScorePart.Use, 0.73),

        // The log of the evidence that these words mean it, wherever they were typed.
        new(Signal.Evidence, ScorePart.Habit, 0.24),

        // The same, of the evidence whose scope holds the current directory. So two daily namesakes both stay alive.
        new(Signal.EvidenceHere, ScorePart.Habit, 0.65),

        // These words led there last time.
        new(Signal.Latest, ScorePart.Habit, 0.45),

        // The user has chosen it for these words around here, so an answer is remembered.
        new(Signal.Chosen, ScorePart.Habit, 0.67),

        // It is the whole name, but the user has chosen a place of another name for these words.
        new(Signal.WholeNameDeclined, ScorePart.Habit, -1.37),

        // It has many stays, but the user has chosen another place: a choice holds against any amount of use.
        new(Signal.StaysDeclined, ScorePart.Habit, -2.05),

        // The usual place is gone, and these words have led here since.
        new(Signal.Substitute, ScorePart.Habit, 1.10),

        // The log of the evidence for other folders of its name: "comp" means components in every project.
        new(Signal.Namesake, ScorePart.Habit, 0.69),

        // One of the latest visits was in its parent's tree. The later, the more.
        new(Signal.BesideRecent, ScorePart.Place, 0.42),

        // It has the same parent as the current directory, outside any checkout. Inside one, all of the checkout is near.
        new(Signal.Sibling, ScorePart.Place, 1.02),

        // The log of the levels up to the folder that holds both here and the match.
        new(Signal.LevelsUp, ScorePart.Place, -0.39),

        // It was never entered, but a folder below it was.
        new(Signal.AboveVisited, ScorePart.Place, 0.10),

        // The folders between it and the nearest one that the user has been in or passed through.
        new(Signal.UnvisitedLevels, ScorePart.Place, -1.00),

        // It is a known place in the checkout of the current directory.
        new(Signal.MyCheckout, ScorePart.Place, 1.07),

        // For such a place, the log of its stays again: work in a checkout returns to the same few folders.
        new(Signal.StaysInMyCheckout, ScorePart.Place, 0.08),

        // It is inside another checkout. Those are full of common names.
        new(Signal.OtherCheckout, ScorePart.Place, -0.32),

        // And it was never entered.
        new(Signal.NewInOtherCheckout, ScorePart.Place, -2.76),

        // And neither it nor the top of that checkout is much used: of two clones, the user means the one they work in.
        new(Signal.UnusedCheckout, ScorePart.Place, -1.92),

        // It is new or inside another checkout, the current checkout has a folder of its name, and the user has not chosen it.
        new(Signal.NamesakeInMyCheckout, ScorePart.Place, -5.45),

        // It is the top of a checkout that was never entered. Most of those were cloned only to be built or read.
        new(Signal.NewCheckout, ScorePart.Place, -0.86),

        // It lies below a folder such as "backup" or "old", which the user is not in. That matters less as it is used.
        new(Signal.InBackup, ScorePart.Place, -3.64),

        // It is the current directory, and another match is ahead. Jumps seldom mean where they start.
        new(Signal.Here, ScorePart.Rule, -5.80),

        // It is the current directory, and a folder above it has the same name: in shop/shop, "shop" means the project.
        new(Signal.HereInNamesake, ScorePart.Rule, -0.71),

        // It is not there now. A gone folder is mentioned only if it wins all the same.
        new(Signal.Gone, ScorePart.Rule, -1.38),

        // For a gone folder, the log of its stays again: a daily place on an unplugged disk is worth a question.
        new(Signal.GoneButBusy, ScorePart.Rule, 0.51),

        // For a gone folder, the log of the weeks since the last stay again: it was given up.
        new(Signal.GoneLongAgo, ScorePart.Rule, -1.46),

        // It is gone, and the words have led elsewhere since, or its whole checkout was removed and another has its twin.
        new(Signal.GoneAndReplaced, ScorePart.Rule, -4.67),
    ];

    /// <summary>These order lists and never decide a jump, so there is nothing to fit them to.</summary>
    public static IReadOnlyList<Weight> ForLists { get; } =
    [
        // Without words, this replaces the signals of use: the faded visits against the visits elsewhere since.
        new(Signal.Frecency, ScorePart.Use, 1.00),

        // Without words, the picker starts with the few busiest bookmarks.
        new(Signal.Pinned, ScorePart.Rule, 30.00),

        // A path, a bookmark's name or a child's name heads a list, as a jump would go there.
        new(Signal.Exact, ScorePart.Rule, 100.00),

        // The picker shows it, and a jump would not take it: a loose match, build output, or here with no words.
        new(Signal.OnlyListed, ScorePart.Rule, -40.00),

        // The log of the letters that a loose match skips: tight ones come before scattered ones.
        new(Signal.Gaps, ScorePart.Name, -4.00),
    ];

    /// <summary>Indexed by <see cref="Signal"/>.</summary>
    public static IReadOnlyList<Weight> All { get; } = [.. Fitted.Concat(ForLists).OrderBy(weight => weight.Signal)];

    /// <summary>Indexed by <see cref="Signal"/>.</summary>
    internal static double[] InUse => _tried ?? (field ??= [.. All.Select(weight => weight.Value)]);

    /// <summary>Runs a function on this thread with other weights. For the fit.</summary>
    public static T Under<T>(double[] weights, Func<T> work)
    {
        _tried = weights;
        try
        {
            return work();
        }
        finally
        {
            _tried = null;
        }
    }
}
