using System.Text;

namespace Bookmarks.Core;

/// <summary>How many of the words before the last are a folder's whole name, and how many start a word. A whole name counts in both.</summary>
public readonly record struct EarlierFit(int Whole, int Starts)
{
    public static EarlierFit Of(bool isWhole, bool startsWord) => new(isWhole ? 1 : 0, isWhole || startsWord ? 1 : 0);

    public static EarlierFit operator +(EarlierFit a, EarlierFit b) => new(a.Whole + b.Whole, a.Starts + b.Starts);
}

/// <summary>Measures how the words before the last fit a path. The path of home is in nearly every path, so it earns nothing.</summary>
internal sealed class EarlierWords(Query query, string home)
{
    private readonly byte[] _home = Folding.Fold(PathText.Join(home, ""));

    private TypoMatcher[] Typos => field ??= Array.ConvertAll(query.Parts[..^1], word => new TypoMatcher(word));

    /// <summary>The length of the part that a folded path shares with home.</summary>
    public int SharedWithHome(ReadOnlySpan<byte> folded) =>
        folded.SequenceEqual(_home.AsSpan(..^1)) ? folded.Length : folded[..folded.CommonPrefixLength(_home)].LastIndexOf((byte)'/') + 1;

    /// <summary>A folded path without the part that it shares with home, but with the slash after that part.</summary>
    public ReadOnlySpan<byte> BeyondHome(ReadOnlySpan<byte> folded) => folded[Math.Max(0, SharedWithHome(folded) - 1)..];

    public EarlierFit FitIn(string path, ReadOnlySpan<byte> folded)
    {
        if (query.IsOneName)
            return default;

        var name = folded.LastIndexOf((byte)'/') + 1;
        var from = Math.Min(SharedWithHome(folded), name);
        var inName = Math.Max(0, LiteralMatcher.WordsSpelling(query, folded[name..]) - 1);
        var fit = new EarlierFit(inName, inName);
        foreach (var word in query.Leading.AsSpan(..^inName))
            fit += BestFit(word.AsSpan().Trim((byte)'/'), path, folded, from, name);

        var parent = query.Parent.AsSpan().Trim((byte)'/');
        var at = name - 1 - parent.Length;
        return parent.IsEmpty || at < from ? fit : fit + FitAt(at, parent.Length, path, folded);
    }

    /// <summary>The fit when each word is found, in order and perhaps mistyped, in a folder above the path; null if one is not.</summary>
    public EarlierFit? FitWithTypos(string path)
    {
        var fit = default(EarlierFit);
        var next = 0;
        foreach (var folder in PathText.WithTilde(path, home).Split('/')[..^1])
        {
            var name = FoldedName.Of(folder);
            if (next < Typos.Length && (name.Text.IndexOf(query.Parts[next]) >= 0 || Typos[next].Find(name) is not null))
                fit += EarlierFit.Of(isWhole: Math.Abs(name.Text.Length - query.Parts[next++].Length) <= 1, startsWord: true);
        }

        return next == Typos.Length ? fit : null;
    }

    private static EarlierFit BestFit(ReadOnlySpan<byte> word, string path, ReadOnlySpan<byte> folded, int from, int name)
    {
        var best = default(EarlierFit);
        for (var at = from; !word.IsEmpty && folded[at..].IndexOf(word) is >= 0 and var skipped; at++)
        {
            at += skipped;
            var fit = FitAt(at, word.Length, path, folded);

            // In the last component, an earlier word earns at most a word's start. Only the last word earns the whole name.
            best = new EarlierFit(Math.Max(best.Whole, at < name ? fit.Whole : 0), Math.Max(best.Starts, fit.Starts));
        }

        return best;
    }

    private static EarlierFit FitAt(int at, int length, string path, ReadOnlySpan<byte> folded)
    {
        var startsName = folded[..at] is [] or [.., (byte)'/'] or [.., (byte)'/', (byte)'.'];
        return EarlierFit.Of(startsName && folded[(at + length)..] is [(byte)'/', ..], startsName || StartsWord(at, path, folded));
    }

    /// <summary>Uses the original path to find camelCase word starts, which folding removes. That works only in ASCII, where folding keeps positions.</summary>
    private static bool StartsWord(int at, string path, ReadOnlySpan<byte> folded) => Ascii.IsValid(path)
        ? Folding.StartsWord(new Rune(path[at - 1]), new Rune(path[at]), at + 1 < path.Length ? path[at + 1] : ' ')
        : !GuessMatcher.IsWordByte(folded[at - 1]);
}
