namespace Bookmarks.Core;

/// <summary>How a directory was found.</summary>
public enum MatchKind
{
    Literal,

    /// <summary>Named outright: a path, a bookmark's name, a child of the current directory.</summary>
    Exact,

    /// <summary>The words do not match it, but they have led there before.</summary>
    Habit,
    AnyOrder,
    Initials,

    /// <summary>The words match its spelling in Latin letters, as "dokumenty" does документы.</summary>
    Romanized,
    Typo,

    /// <summary>The letters occur in order with gaps. Good enough to offer, never to jump to.</summary>
    Loose,
}

/// <summary>How well the last word fits a name.</summary>
/// <param name="Coverage">The share of the name that was typed, from 0 to 1.</param>
/// <param name="Dotted">It is whole but for the dot that hides it, as "nvim" is for .nvim.</param>
public readonly record struct Match(bool WordStart, bool Prefix, bool Whole, float Coverage, bool Dotted = false)
{
    public static Match WholeName => new(WordStart: true, Prefix: true, Whole: true, Coverage: 1);

    public MatchKind Kind { get; init; }

    public EarlierFit Earlier { get; init; }

    /// <summary>For a typo: it is not an evident one, so the user may have meant another name.</summary>
    public bool IsDoubtful { get; init; }

    /// <summary>For a loose match: how many letters it skips.</summary>
    public int Gaps { get; init; }

    /// <summary>The words neither match it, in any spelling, nor have led there before.</summary>
    public bool IsGuess => Kind is MatchKind.AnyOrder or MatchKind.Initials or MatchKind.Typo or MatchKind.Loose;

    public static Match Loose(int gaps) => new() { Kind = MatchKind.Loose, Gaps = gaps };
}
