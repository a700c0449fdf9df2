namespace Bookmarks.Core;

/// <summary>The parts of a score, as <c>bm query --explain</c> shows them.</summary>
/// <param name="Name">How well the words fit.</param>
/// <param name="Use">Visits and recency.</param>
/// <param name="Habit">Where these words ended up before.</param>
/// <param name="Location">The checkout, being bookmarked, and distance. It is shown as "place".</param>
/// <param name="Rule">What a rule adds to put it before or after all others, as for an exact match or the current directory.</param>
public readonly record struct ScoreParts(double Name, double Use, double Habit, double Location, double Rule)
{
    public double Total => Name + Use + Habit + Location + Rule;
}

public sealed record Candidate(string Path, MatchKind Kind, Match Match, ScoreParts Parts, Usage Usage)
{
    /// <summary>It was found on the disk, and never entered.</summary>
    public bool IsNew { get; init; }

    /// <summary>For a new folder: how many levels it lies below the nearest folder that the user has been in or passed through.</summary>
    public int Remoteness { get; init; }

    /// <summary>It is new, and in the current checkout or a few steps from the current directory.</summary>
    public bool IsNewAndNearby => IsNew && Parts.Location > Weights.NearbyLocation;

    /// <summary>The words neither match it, in any spelling, nor have led there before.</summary>
    public bool IsGuess => Kind is MatchKind.AnyOrder or MatchKind.Initials or MatchKind.Typo or MatchKind.Loose;

    public bool WholeName => Match.Whole;

    public double Score => Parts.Total;

    /// <summary>Whether the words fit its name no worse than the other's, apart from the length of the names.</summary>
    public bool FitsAsWellAs(Candidate other) => Parts.Name >= other.Parts.Name - Weights.LikeFit;

    /// <summary>Whether the user has been at the other place long after their last visit to this one.</summary>
    public bool IsSupersededBy(Candidate other) => Usage.LastVisit > 0 && other.Usage.LastVisit - Usage.LastVisit > Weights.SupersededAfterSeconds;

    public Candidate Shifted(double by) => this with { Parts = Parts with { Rule = Parts.Rule + by } };
}
