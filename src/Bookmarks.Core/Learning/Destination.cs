using System.Text.Json.Serialization;

namespace Bookmarks.Core;

public enum Verdict
{
    /// <summary>Neither chosen nor rejected. If a jump went there, the user stayed.</summary>
    Accepted,

    /// <summary>The user went there on purpose: by an answer, by the picker, by repeating the jump, or by cd time after time.</summary>
    Chosen,

    /// <summary>A jump went there, and the user chose another match instead.</summary>
    Rejected,
}

/// <summary>One place that a query has led to.</summary>
/// <param name="Hints">How many times in a row the user has gone here from the jump's destination.</param>
public sealed record Destination(string Path, double Weight, Verdict Verdict, int Hints = 0)
{
    /// <summary>Only several recent landings add up to this weight.</summary>
    private const double WeightOfSeveralLandings = 1.2;

    /// <summary>How many jumps have ended here, less those that the user left or that ended elsewhere since. Null in exports, and before release 1.2.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int? Landings { get; init; }

    /// <summary>If above 0, the entry holds only inside one checkout, whose top is that many levels above the path.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int CheckoutLevels { get; init; }

    /// <summary>The user chose it while the usual destination was missing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsStandIn { get; init; }

    /// <summary>The user chose it while already in it, so the same words there do not ask again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsChosenToStay { get; init; }

    /// <summary><see cref="Landings"/>, or an estimate from the weight where they were not counted.</summary>
    public int LandingCount() => Landings ?? Weight switch
    {
        _ when Hints > 0 => 0,
        >= WeightOfSeveralLandings => Weights.MostLandings,
        >= 1 => 1,
        _ => 0,
    };

    /// <summary>Whether the words have become a name for this place.</summary>
    public bool IsSettled() => Verdict == Verdict.Chosen || IsEstablished();

    /// <summary>Whether several jumps have confirmed it, so that one sign of doubt is no reason to ask.</summary>
    public bool IsEstablished() => Verdict != Verdict.Rejected && LandingCount() >= Weights.LandingsToSettle;

    internal bool IsLocalTo(string? cwd) =>
        CheckoutLevels > 0 && cwd is not null && PathText.SelfAndAncestors(Path).ElementAtOrDefault(CheckoutLevels) is { } top && PathText.IsWithin(cwd, top);

    internal Destination Unsettled() => this with { Verdict = Verdict == Verdict.Chosen ? Verdict.Accepted : Verdict, Landings = 0 };

    /// <summary>The entries of one place, inside its checkout and outside, as one.</summary>
    internal static Destination Merged(Destination local, Destination global) => local with
    {
        Weight = Math.Max(local.Weight, global.Weight),
        Verdict = local.Verdict == Verdict.Accepted && global.Verdict == Verdict.Chosen ? Verdict.Chosen : local.Verdict,
        Landings = Math.Max(local.LandingCount(), global.LandingCount()),
        Hints = Math.Max(local.Hints, global.Hints),
        IsStandIn = local.IsStandIn || global.IsStandIn,
        IsChosenToStay = local.IsChosenToStay || global.IsChosenToStay,
    };
}
