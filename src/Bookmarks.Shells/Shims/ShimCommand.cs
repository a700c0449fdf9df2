namespace Bookmarks.Shells;

/// <summary>A command that a shim defines.</summary>
/// <param name="Verb">The command of bm that it runs, with any flags.</param>
/// <param name="IsShort">Whether it is one of s, g, p, d and l.</param>
public sealed record ShimCommand(string Name, string Verb, bool ChangesDirectory, bool IsShort = false)
{
    public static IReadOnlyList<ShimCommand> ShortOnes { get; } =
    [
        Of(BookmarkAction.Save),
        new("g", "jump --bookmark", ChangesDirectory: true, IsShort: true),
        Of(BookmarkAction.Print),
        Of(BookmarkAction.Delete),
        Of(BookmarkAction.List),
    ];

    /// <summary>Whether another command of that name stays.</summary>
    public bool OnlyIfFree { get; init; }

    /// <summary>"KIND NAME VERB", as CommandRow.cs of the PowerShell module reads it.</summary>
    public string TableRow => $"{(OnlyIfFree ? "free" : IsShort ? "forced" : "main")} {Name} {Verb}";

    private static ShimCommand Of(BookmarkAction action) => new(action.ShortName, action.Verb, ChangesDirectory: false, IsShort: true);
}
