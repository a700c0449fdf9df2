namespace Bookmarks.Shells;

/// <summary>A bookmark operation and its three names: a command of bm, a one-letter shell command, and a flag of j.</summary>
/// <param name="Prints">Whether it answers on stdout.</param>
public sealed record BookmarkAction(string Verb, string ShortName, string Flag, string Letter, string Description, bool Prints = false)
{
    public static BookmarkAction Save { get; } = new("add", "s", "--save", "-s", "[NAME [DIR]]: save a bookmark");

    public static BookmarkAction Print { get; } = new("path", "p", "--print", "-e", "NAME[/SUB]: print a bookmark's path", Prints: true);

    public static BookmarkAction Delete { get; } = new("rm", "d", "--delete", "-d", "NAME...: delete bookmarks");

    public static BookmarkAction List { get; } = new("list", "l", "--list", "-l", "[PATTERN]: list the bookmarks", Prints: true);

    public static IReadOnlyList<BookmarkAction> All { get; } = [Save, Print, Delete, List];

    /// <summary>The action that these arguments of j ask for, and the arguments that are left for its verb; null for a jump.</summary>
    public static (BookmarkAction Action, string[] Arguments)? In(string[] arguments)
    {
        for (var at = 0; at < arguments.Length && arguments[at] != "--"; at++)
        {
            if (arguments[at].StartsWith('-') && WithFlag(arguments[at]) is { } action)
                return (action, [.. arguments[..at], .. arguments[(at + 1)..]]);
        }

        return null;
    }

    private static BookmarkAction? WithFlag(string flag) => All.FirstOrDefault(action => flag == action.Flag || flag == action.Letter);
}
