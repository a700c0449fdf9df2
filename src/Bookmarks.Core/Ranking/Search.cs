namespace Bookmarks.Core;

/// <summary>The parameters of one ranking.</summary>
/// <param name="Cwd">The current directory; null if it is to play no part.</param>
/// <param name="Time">Unix seconds.</param>
public sealed record Search(Query Query, string? Cwd, long Time, IReadOnlyList<Bookmark> Bookmarks)
{
    /// <summary>The home directory and its ancestors are in nearly every path, so their names earn nothing.</summary>
    public string Home { get; init; } = "/";

    /// <summary>Only directories below this one count.</summary>
    public string? Below { get; init; }

    /// <summary>Adds the matches that are worth showing but not worth jumping to: loose ones and bookmark notes.</summary>
    public bool Loose { get; init; }

    /// <summary>Leaves out the paths that hold one of these, not counting the part that they share with home.</summary>
    public UnwantedWords Unwanted { get; init; } = UnwantedWords.None;

    /// <summary>Leaves out every kind of guess.</summary>
    public bool LiteralOnly { get; init; }

    /// <summary>Leaves out folders that were never entered.</summary>
    public bool Known { get; init; }

    /// <summary>Keeps directories that are not there now, and so never looks at the disk for them.</summary>
    public bool KeepMissing { get; init; }

    /// <summary>The chance from which the best match is sure.</summary>
    public double Threshold { get; init; } = Settings.UsualThreshold;

    public bool MayGuess => !LiteralOnly && !Query.IsAnchored && !Query.IsEmpty;
}
