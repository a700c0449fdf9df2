using System.Runtime.CompilerServices;
using System.Text;

namespace Bookmarks.Core;

/// <summary>Scores how well the words of one query fit a path, without regard to its use.</summary>
internal sealed class NameScorer(Query query, string home)
{
    /// <summary>A loose search matches most of the history, and would otherwise take a logarithm for each match.</summary>
    private static readonly double[] GapScores = [.. Enumerable.Range(0, 128).Select(ComputeOfGaps)];

    private readonly byte[] _home = Folding.Fold(PathText.Join(home, ""));

    /// <summary>The most that a path can earn beyond its <see cref="Match"/>.</summary>
    private readonly double _mostBesides = (query.Capitals is null ? 0 : Weights.WholeCapitals)
        + (Weights.LeadingWhole * (query.Leading.Length + Math.Min(1, query.Parent.Length)));

    private NameScorer Romanized => field ??= new NameScorer(query.Romanized, Romanization.Of(home));

    public double Score(Match match, string path, ReadOnlySpan<byte> folded)
    {
        var score = OfMatch(match);
        if (query.Capitals is { } typed && path.AsSpan(path.LastIndexOf('/') + 1).Contains(typed, StringComparison.Ordinal))
            score += match.Whole ? Weights.WholeCapitals : Weights.Capitals;
        return query.IsOneName ? score : score + OfLeadingWords(path, folded);
    }

    /// <summary>What the earlier words earn in the Latin spelling of a path, beyond what <see cref="Score"/> gives them.</summary>
    public double RomanizedGain(string path)
    {
        if (query.IsOneName)
            return 0;

        var latin = Romanization.Of(path);
        return Romanized.OfLeadingWords(latin, Folding.Fold(latin)) - OfLeadingWords(path, Folding.Fold(path));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Ceiling(Match match) => OfMatch(match) + _mostBesides;

    /// <summary>The length of the part that a folded path shares with home. That part is in nearly every path, so it earns nothing.</summary>
    public int SharedWithHome(ReadOnlySpan<byte> folded) =>
        folded.SequenceEqual(_home.AsSpan(..^1)) ? folded.Length : folded[..folded.CommonPrefixLength(_home)].LastIndexOf((byte)'/') + 1;

    /// <summary>A folded path without the part that it shares with home, but with the slash after that part.</summary>
    public ReadOnlySpan<byte> BeyondHome(ReadOnlySpan<byte> folded) => folded[Math.Max(0, SharedWithHome(folded) - 1)..];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfMatch(Match match) =>
        (match.Whole ? Weights.Named : 0)
        - (match.Dotted ? Weights.Dot : 0)
        + (match.WordStart ? Weights.WordStart : 0)
        + (match.Prefix ? Weights.Prefix : 0)
        + (Weights.Coverage * match.Coverage);

    /// <summary>The score of a loose match that skips this many letters.</summary>
    public static double OfGaps(int gaps) => gaps < GapScores.Length ? GapScores[gaps] : ComputeOfGaps(gaps);

    private static double ComputeOfGaps(int gaps) => -Weights.LooseGap * Math.Log(1 + gaps);

    private double OfLeadingWords(string path, ReadOnlySpan<byte> folded)
    {
        var name = folded.LastIndexOf((byte)'/') + 1;
        var from = Math.Min(SharedWithHome(folded), name);
        var inName = Math.Max(0, LiteralMatcher.WordsSpelling(query, folded[name..]) - 1);
        var score = inName * Weights.LeadingWhole;
        foreach (var word in query.Leading.AsSpan(..^inName))
            score += BestFit(word.AsSpan().Trim((byte)'/'), path, folded, from, name);

        var parent = query.Parent.AsSpan().Trim((byte)'/');
        var at = name - 1 - parent.Length;
        return parent.IsEmpty || at < from ? score : score + FitAt(at, parent.Length, path, folded);
    }

    private static double BestFit(ReadOnlySpan<byte> word, string path, ReadOnlySpan<byte> folded, int from, int name)
    {
        var best = 0.0;
        for (var at = from; !word.IsEmpty && folded[at..].IndexOf(word) is >= 0 and var skipped; at++)
        {
            at += skipped;
            var fit = FitAt(at, word.Length, path, folded);

            // In the last component, an earlier word earns at most a word's start. Only the last word earns the whole name.
            best = Math.Max(best, at < name ? fit : Math.Min(fit, Weights.LeadingStart));
        }

        return best;
    }

    private static double FitAt(int at, int length, string path, ReadOnlySpan<byte> folded)
    {
        var startsName = folded[..at] is [] or [.., (byte)'/'] or [.., (byte)'/', (byte)'.'];
        if (startsName && folded[(at + length)..] is [(byte)'/', ..])
            return Weights.LeadingWhole;
        return startsName || StartsWord(at, path, folded) ? Weights.LeadingStart : 0;
    }

    /// <summary>Uses the original path to find camelCase word starts, which folding removes. That works only in ASCII, where folding keeps positions.</summary>
    private static bool StartsWord(int at, string path, ReadOnlySpan<byte> folded) => Ascii.IsValid(path)
        ? Folding.StartsWord(new Rune(path[at - 1]), new Rune(path[at]), at + 1 < path.Length ? path[at + 1] : ' ')
        : !GuessMatcher.IsWordByte(folded[at - 1]);
}
