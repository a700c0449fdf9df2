using System.Runtime.CompilerServices;
using System.Text;

namespace Bookmarks.Core;

/// <summary>Which kinds of match a search is looking for.</summary>
internal enum MatchStage
{
    /// <summary>Literally, or in Latin letters.</summary>
    AsTyped,

    /// <summary>Initials, typos, and words in another order.</summary>
    Guess,

    /// <summary>Typos that are good enough to suggest, and not to jump to.</summary>
    NearMiss,

    Loose,
}

/// <summary>Matches the words of one search to one path, be it a known place or a new folder.</summary>
internal sealed class Matcher(Search search)
{
    private readonly Query _query = search.Query;
    private readonly bool _isOneName = search.Query.IsOneName;
    private readonly EarlierWords _earlier = new(search.Query, search.Home);
    private readonly TypoMatcher _typos = new(search.Query.Last);
    private readonly TypoMatcher _nearMisses = new(search.Query.Last, lenient: true);
    private readonly ulong _letters = NameSignature.Of(Array.FindAll(search.Query.Last, b => !GuessMatcher.IsContinuation(b)));
    private readonly int _belowLength = search.Below is null ? 0 : Folding.Fold(search.Below).Length;

    private EarlierWords EarlierRomanized => field ??= new EarlierWords(_query.Romanized, Romanization.Of(search.Home));

    private Query LastWord => field ??= new Query([Encoding.UTF8.GetString(_query.Last)]);

    /// <summary>Whether the path is where the search looks, and holds none of its unwanted words.</summary>
    public bool IsWanted(string path) =>
        (search.Below is null || PathText.IsBelow(path, search.Below))
        && (search.Unwanted.IsEmpty || !search.Unwanted.AreIn(_earlier.BeyondHome(Folding.Fold(path))));

    public Match? Find(MatchStage stage, string path)
    {
        var match = Find(stage, FoldedName.Of(PathText.Name(path)), Folding.Fold(path), path);
        var maySpell = match is null && stage == MatchStage.AsTyped && !search.LiteralOnly && Romanization.AppliesTo(path);
        return maySpell ? Romanized(new RomanizedPath(path)) : match;
    }

    /// <summary>For a caller that has folded the path. It leaves Latin spellings to <see cref="Romanized"/>.</summary>
    public Match? Find(MatchStage stage, FoldedName name, ReadOnlySpan<byte> folded, string path)
    {
        if (stage == MatchStage.Loose)
            return Loose(folded);
        if (stage == MatchStage.AsTyped)
            return LiteralMatcher.Find(_query, name, folded) is { } literal ? literal with { Earlier = _earlier.FitIn(path, folded) } : null;

        var initials = stage == MatchStage.Guess ? GuessMatcher.Initials(_query.Last, name) : null;
        if ((initials ?? Typo(stage, name)) is { } guess && (_query.IsOneName || LiteralMatcher.LeadsUpTo(_query, folded[..^name.Text.Length])))
            return guess with { Earlier = _earlier.FitIn(path, folded) };

        // The typo may be in an earlier word, as in "sohp tests".
        var last = _query.Parts.Length > 1 ? LiteralMatcher.Find(LastWord, name, path: []) : null;
        return last is { WordStart: true } match && _earlier.FitWithTypos(path) is { } fit ? match with { Kind = MatchKind.Typo, Earlier = fit } : null;
    }

    /// <summary>A quick test that passes every name that a guess can match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayGuess(MatchStage stage, in NameSignature name) =>
        (_letters & ~(_isOneName ? name.Initials : name.Letters)) == 0 || TyposOf(stage).MayMatch(name);

    public Match? Typo(MatchStage stage, FoldedName name)
    {
        if (TyposOf(stage).Find(name) is not { } match)
            return null;

        var isEvident = EvidentTypo.Fits(Encoding.UTF8.GetString(_query.Last), Encoding.UTF8.GetString(name.Text));
        var isWhole = isEvident && match.Prefix && Math.Abs(name.Text.Length - _query.Last.Length) <= 1;
        return match with { Kind = MatchKind.Typo, IsDoubtful = !isEvident, Whole = isWhole };
    }

    public Match? Romanized(RomanizedPath path) => RomanizedMatcher.Find(_query, path) is { } match
        ? match with { Kind = MatchKind.Romanized, Earlier = _query.IsOneName ? default : EarlierRomanized.FitIn(Romanization.Of(path.Original), path.Folded) }
        : null;

    /// <summary>A bookmark's name counts as a second name of its directory. The picker also searches its note.</summary>
    public Match? OfBookmark(Bookmark bookmark)
    {
        var isPlain = _query.IsOneName && Ascii.IsValid(bookmark.Name);
        var match = isPlain ? LiteralMatcher.Find(_query, bookmark.Folded, path: []) : Find(MatchStage.AsTyped, PathText.Join(bookmark.Path, bookmark.Name));
        if (match is not null || !search.Loose || bookmark.Note is null)
            return match;

        var text = Folding.Fold($"{bookmark.Name} {bookmark.Note}");
        return _query.Parts.All(word => text.AsSpan().IndexOf(word) >= 0) ? default(Match) : null;
    }

    /// <summary>The match of the highest ancestor that holds all the words, and how many levels above the path that is.</summary>
    public (Match Match, int LevelsUp)? AnyOrder(ReadOnlySpan<byte> folded)
    {
        if (GuessMatcher.AnyOrder(_query, folded, Math.Max(_belowLength, _earlier.SharedWithHome(folded))) is not (> 0 and var length))
            return null;

        var name = folded[(folded[..length].LastIndexOf((byte)'/') + 1)..length];
        var typed = 0;
        foreach (var word in _query.Parts)
            typed += name.IndexOf(word) >= 0 ? word.Length : 0;
        var match = new Match(WordStart: true, Prefix: false, typed == name.Length, Math.Min(1f, (float)typed / Math.Max(1, name.Length)));
        return (match with { Kind = MatchKind.AnyOrder }, folded[length..].Count((byte)'/'));
    }

    public Match? Loose(ReadOnlySpan<byte> folded, int mostGaps = int.MaxValue)
    {
        var gaps = 0;
        foreach (var word in _query.Parts)
        {
            // Few paths pass the first test, which spares comparing the others with home.
            if (GuessMatcher.Gaps(word, folded, mostGaps - gaps) is not (>= 0 and var more) || GuessMatcher.Gaps(word, _earlier.BeyondHome(folded)) < 0)
                return null;
            gaps += more;
        }

        return Match.Loose(gaps);
    }

    private TypoMatcher TyposOf(MatchStage stage) => stage == MatchStage.NearMiss ? _nearMisses : _typos;
}
