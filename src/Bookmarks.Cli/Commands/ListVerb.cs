using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class ListVerb : Verb
{
    private readonly Flag _json;
    private readonly Flag _sort;

    public ListVerb()
        : base("list", "[PATTERN]", "List the bookmarks, with numbers that can stand for their names")
    {
        _sort = Value("--sort", "ORDER", "name (the default), recent or path", ArgumentKind.OneOf("name", "recent", "path"));
        _json = Flag("--json", "an array of objects with name and path");
    }

    public override IReadOnlyList<(string, string)> Examples =>
        [("l shop", "those with 'shop' in the name, path or note"), ("l 'api-*'", "those whose name fits a glob or a regular expression")];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Bookmark];

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrOne;

    /// <summary>The command that saves a bookmark.</summary>
    public static string Save => Shell.Here is null ? "bm add" : ShellCommandNames.Here.Save;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var home = client.Locations.Home;
        var wanted = operands is [var pattern] ? Filter(pattern, home) : _ => true;
        var found = client.List(new ListRequest { Check = true }).Bookmarks.Where(wanted);
        List<BookmarkInfo> rows = flags.Value(_sort) switch
        {
            "recent" => [.. found.OrderByDescending(b => b.LastUsed).ThenByDescending(b => b.LastMove)],
            "path" => [.. found.OrderBy(b => b.Path, StringComparer.Ordinal)],
            _ => [.. found],
        };

        if (flags.Has(_json))
            Output.Json(writer => JsonSerializer.Serialize(writer, rows, ProtocolJson.Default.IReadOnlyListBookmarkInfo));
        else if (rows.Count == 0)
            Output.Say(operands is [var typed] ? $"no bookmark matches: {typed}" : NoneYet(client.Locations));
        else
            Table.Print(rows.Select(b => Row(b, home, Output.Style)), Output.Columns);
        return rows.Count == 0 && operands.Length > 0 ? ExitStatus.Failure : ExitStatus.Done;
    }

    /// <summary>Names the newest bookmarks of another host. It reads their text copy, because a database must be opened on one host only.</summary>
    private static string NoneYet(Locations locations)
    {
        var mirrors = locations.OtherStores().Select(store => store + "/bookmarks.txt").OrderByDescending(File.GetLastWriteTimeUtc);
        return mirrors.FirstOrDefault(HasBookmarks) is { } mirror
            ? $"no bookmarks yet on this host; another host's are in {PathText.WithTilde(mirror, locations.Home)}, which 'bm import bookmarks' merges"
            : $"no bookmarks yet; '{Save}' saves this directory";
    }

    private static bool HasBookmarks(string mirror)
    {
        var found = false;
        Files.Try(() => found = File.ReadLines(mirror).Any(line => line.StartsWith("bookmark\t", StringComparison.Ordinal)));
        return found;
    }

    private static Func<BookmarkInfo, bool> Filter(string pattern, string home)
    {
        if (!NamePattern.IsPlainText(pattern))
        {
            var matches = NamePattern.Compile(pattern);
            return b => matches(b.Name);
        }

        var text = Folding.FoldToString(PathText.WithTilde(pattern, home));
        return b => Folding.FoldToString($"{b.Name}\0{PathText.WithTilde(b.Path, home)}\0{b.Note}").Contains(text, StringComparison.Ordinal);
    }

    private static Cell[] Row(BookmarkInfo b, string home, Style style)
    {
        string?[] remarks =
        [
            b.Missing == true ? "(missing)" : null,
            b.Default ? "(default)" : null,
            b.Temp ? "(this shell)" : null,
            b.Note,
        ];
        return
        [
            new($"{b.Number}", style.Faint, Right: true),
            new(b.Name, style.Name),
            new(PathText.WithTilde(b.Path, home)) { IsPath = true },
            new(string.Join(' ', remarks.OfType<string>()), b.Missing == true ? style.Bad : style.Faint),
        ];
    }
}
