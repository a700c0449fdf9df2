namespace Bookmarks.Core;

/// <summary>How a directory was found, surest first.</summary>
public enum MatchKind
{
    /// <summary>Named outright: a path, a bookmark's name, a child of the current directory.</summary>
    Exact,
    Literal,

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
public readonly record struct Match(bool WordStart, bool Prefix, bool Whole, float Coverage, bool Dotted = false);
