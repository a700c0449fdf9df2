using System.Text.Json.Serialization;

namespace Bookmarks.Core;

/// <summary>A point in time on both clocks by which use fades: the number of visits so far, and Unix seconds.</summary>
public readonly record struct Moment([property: JsonPropertyName("move")] long VisitCount, long Time)
{
    private const double HalfLifeVisits = 100;
    private const double HalfLifeSeconds = 30 * 86_400;

    /// <summary>The factor, from 0 to 1, by which a weight has faded between then and this moment. If the clock was set back, nothing fades.</summary>
    public double Fade(Moment then) =>
        double.Exp2((-Math.Max(0, VisitCount - then.VisitCount) / HalfLifeVisits) - (Math.Max(0, Time - then.Time) / HalfLifeSeconds));
}

/// <summary>How much a directory has been used.</summary>
/// <param name="Visits">A lifetime count.</param>
/// <param name="LastVisit">Unix seconds; 0 if unknown.</param>
/// <param name="Weight">The sum of all stays, each faded up to <paramref name="Weighed"/>.</param>
public readonly record struct Usage(long Visits, long LastVisit, double Weight, Moment Weighed)
{
    /// <summary>An absence of this long halves the stays before it.</summary>
    private const double AbsenceHalfLifeSeconds = 60 * 86_400;

    /// <summary>Twenty moves a day.</summary>
    private const long SecondsPerMove = 4320;

    private const int FewVisits = 3;

    /// <summary>How many of the visits do not count as stays: they only passed through, or came before a long absence.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Passes { get; init; }

    [JsonIgnore]
    public long Stays => Math.Max(0, Visits - Passes);

    /// <summary>With so few visits, the place may have been entered by mistake.</summary>
    [JsonIgnore]
    public bool IsSlight => Visits < FewVisits;

    /// <summary>An import weighs a place as of its own day. The visits elsewhere between the last visit and then are estimated.</summary>
    [JsonIgnore]
    public Moment LastStay => LastVisit > 0 && LastVisit < Weighed.Time
        ? new Moment(Weighed.VisitCount - ((Weighed.Time - LastVisit) / SecondsPerMove), LastVisit)
        : Weighed;

    public double WeightAt(Moment now) => Weight * now.Fade(Weighed);

    /// <summary>Adds the weight of one visit, which may be older than those already counted.</summary>
    /// <param name="realTime">Unix seconds now. A later stored time comes from a clock that has since been set back, and is ignored.</param>
    public Usage Earn(Moment visit, long realTime)
    {
        var latest = visit with { Time = Math.Max(visit.Time, Math.Min(Weighed.Time, realTime)) };
        var absence = Weight > 0 ? Math.Max(0, latest.Time - LastStay.Time) : 0;
        var lapsed = (long)(Stays * (1 - double.Exp2(-absence / AbsenceHalfLifeSeconds)));
        return this with { Weight = WeightAt(latest) + latest.Fade(visit), Weighed = latest, Passes = Passes + lapsed };
    }

    /// <summary>The use of two directories that have become one.</summary>
    public Usage Plus(Usage other)
    {
        if (Visits == 0)
            return other;
        var latest = new Moment(Math.Max(Weighed.VisitCount, other.Weighed.VisitCount), Math.Max(Weighed.Time, other.Weighed.Time));
        var weight = WeightAt(latest) + other.WeightAt(latest);
        return new Usage(Visits + other.Visits, Math.Max(LastVisit, other.LastVisit), weight, latest) { Passes = Passes + other.Passes };
    }

    /// <summary>What is left when the use of a directory that was merged into this one is taken out again.</summary>
    public Usage Minus(Usage other) => Visits <= other.Visits
        ? default
        : this with { Visits = Visits - other.Visits, Passes = Math.Max(0, Passes - other.Passes), Weight = Math.Max(0, Weight - other.WeightAt(Weighed)) };
}
