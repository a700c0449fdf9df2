using System.Text.Json.Serialization;

namespace Bookmarks.Core;

/// <summary>A point in time on both clocks by which weights fade: the number of visits so far, and Unix seconds.</summary>
public readonly record struct Moment([property: JsonPropertyName("move")] long VisitCount, long Time)
{
    /// <summary>The factor, from 0 to 1, by which a weight has faded between then and this moment. If the clock was set back, nothing fades.</summary>
    public double Fade(Moment then, double halfLifeVisits) =>
        double.Exp2((-Math.Max(0, VisitCount - then.VisitCount) / halfLifeVisits) - (Math.Max(0, Time - then.Time) / Weights.HalfLifeSeconds));
}

/// <summary>How much a directory has been used.</summary>
/// <param name="Visits">A lifetime count.</param>
/// <param name="LastVisit">Unix seconds; 0 if unknown.</param>
/// <param name="Weight">The sum of all visits, each faded up to <paramref name="Weighed"/>.</param>
public readonly record struct Usage(long Visits, long LastVisit, double Weight, Moment Weighed)
{
    public double WeightAt(Moment now) => Weight * now.Fade(Weighed, Weights.UseHalfLifeVisits);

    /// <summary>Adds the weight of one visit, which may be older than those already counted.</summary>
    /// <param name="realTime">Unix seconds now. A later stored time comes from a clock that has since been set back, and is ignored.</param>
    public Usage Earn(Moment visit, long realTime)
    {
        var latest = visit with { Time = Math.Max(visit.Time, Math.Min(Weighed.Time, realTime)) };
        return this with { Weight = WeightAt(latest) + latest.Fade(visit, Weights.UseHalfLifeVisits), Weighed = latest };
    }

    /// <summary>The use of two directories that have become one.</summary>
    public Usage Plus(Usage other)
    {
        if (Visits == 0)
            return other;

        var latest = new Moment(Math.Max(Weighed.VisitCount, other.Weighed.VisitCount), Math.Max(Weighed.Time, other.Weighed.Time));
        return new Usage(Visits + other.Visits, Math.Max(LastVisit, other.LastVisit), WeightAt(latest) + other.WeightAt(latest), latest);
    }

    /// <summary>What is left when the use of a directory that was merged into this one is taken out again.</summary>
    public Usage Minus(Usage other) =>
        Visits <= other.Visits ? default : this with { Visits = Visits - other.Visits, Weight = Math.Max(0, Weight - other.WeightAt(Weighed)) };
}
