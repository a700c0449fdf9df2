namespace Bookmarks.Core;

/// <summary>
/// The matches of one search, best first, and how likely each is. For "api", with shop/api scoring 5 and blog/api 4:
/// "none of these" always scores 0, so the chances are e^5, e^4 and e^0 over their sum, or 73%, 27% and 0.5%.
/// A jump goes to shop/api, since 73% is above the threshold.
/// </summary>
public sealed record Ranking(Search Search, List<Candidate> Places, Habit Habit)
{
    /// <summary>Staying prints nothing and moves nothing, so a wrong guess would go unnoticed. It takes this chance.</summary>
    public const double SureToStay = 0.9;

    /// <summary>The known place that would have won if it were there. Its score counts that it is gone.</summary>
    public Candidate? MissingWinner { get; init; }

    /// <summary>Whether the place that is gone wins all the same, so that the user must hear of it.</summary>
    public bool IsUsualPlaceMissing => MissingWinner is { } missing && (Places.Count == 0 || missing.Score > Places[0].Score);

    public bool Stays => Places is [var best, ..] && best.Path == Search.Cwd;

    public double ChanceOf(Candidate place) => 1 / (Math.Exp(-place.Score) + Places.Take(Ranker.Contenders).Sum(other => Math.Exp(other.Score - place.Score)));

    /// <summary>Whether the best place is likely enough to go to unasked.</summary>
    public bool IsSure(double threshold) =>
        Places is [var best, ..] && (Search.Query.IsEmpty || ChanceOf(best) >= (Stays ? Math.Max(threshold, SureToStay) : threshold));
}
