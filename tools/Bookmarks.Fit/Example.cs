using Bookmarks.Core;

namespace Bookmarks.Fit;

/// <summary>The signals of the matches of one jump, and which match was meant.</summary>
/// <param name="Wanted">An index into the rows; null if none of them was meant.</param>
internal sealed record Example(double[][] Rows, int? Wanted)
{
    /// <summary>For a case: what the jump must do. Null for a jump of a trace.</summary>
    public Expectation? Expectation { get; init; }

    /// <summary>False if nothing matches, or the words name a child, so that the example says nothing about the weights.</summary>
    public bool IsRanked => Rows is [var first, ..] && first[(int)Signal.Exact] == 0;

    /// <summary>The row of the current directory, if it matches.</summary>
    public int? Here { get; private init; }

    /// <summary>The row of a folder that is gone, if it would win were it there.</summary>
    public int? Gone { get; private init; }

    /// <param name="wanted">Null if no place was meant.</param>
    public static Example Of(Ranking ranking, string? wanted)
    {
        List<Candidate> places = ranking.MissingWinner is { } gone ? [.. ranking.Places, gone] : ranking.Places;
        int? RowOf(string? path) => places.FindIndex(place => place.Path == path) is >= 0 and var row ? row : null;

        // The current directory has its own signal only when it is not the best match.
        var rows = places.Select(place => place.With((Signal.Here, place.Path == ranking.Search.Cwd && place.Path != wanted ? 1 : 0)).Signals);
        return new Example([.. rows], RowOf(wanted)) { Here = RowOf(ranking.Search.Cwd), Gone = RowOf(ranking.MissingWinner?.Path) };
    }
}
