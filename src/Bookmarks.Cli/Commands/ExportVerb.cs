using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class ExportVerb : Verb
{
    private readonly Flag _format;
    private readonly Flag _env;
    private readonly Flag _onlyBookmarks;

    public ExportVerb()
        : base("export", "", "Print bookmarks and history as text that 'bm import bookmarks' merges")
    {
        _format = Value(
            "--format",
            "FORMAT",
            "bookmarks (the default); or only the bookmarks, as a list of paths or an mc hotlist",
            ArgumentKind.OneOf("bookmarks", "list", "mc"));
        _env = Value("--env", "SHELL", "only the bookmarks, as DIR_name variables for that shell", ArgumentKind.OneOf(Shell.Names));
        _onlyBookmarks = Flag("--only-bookmarks", "no history and no dates, so that the text changes only when a bookmark does");
    }

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("bm export --only-bookmarks > ~/dotfiles/bookmarks.txt", "to share; 'bm import FILE --replace' applies it"),
        ("eval \"$(bm export --env bash)\"", "then $DIR_work is the bookmark 'work'"),
    ];

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var (format, env) = (flags.Value(_format), flags.Value(_env));
        if (format is not null && env is not null)
            throw Misuse("flags do not combine: --format and --env");

        if (env is null && format is null or "bookmarks")
        {
            var snapshot = flags.Has(_onlyBookmarks) ? OnlyBookmarks(client) : Everything(client);
            foreach (var line in ExportFormat.Write(snapshot, client.Locations.Home))
                Output.Line(line);
            return ExitStatus.Done;
        }

        var bookmarks = client.List(new ListRequest()).Bookmarks;
        if (env is not null)
            Variables(bookmarks, Shell.Named(env));
        else
            Lines(bookmarks, format == "mc");
        return ExitStatus.Done;
    }

    private static Snapshot OnlyBookmarks(DaemonClient client) => client.Local.Coordinator.Read(state =>
        new Snapshot { Bookmarks = [.. state.Bookmarks.Where(b => b.Session == "").Select(b => b with { Created = 0 })] });

    private static Snapshot Everything(DaemonClient client)
    {
        var (snapshot, stored) = client.Local.Coordinator.Read(state =>
            (Snapshot.Of(state.History, state.Bookmarks, state.Settings.Exclude), state.History.Index.Visited().Count()));
        if (stored - snapshot.Directories.Count is > 0 and var hidden)
            Output.Say($"left out: {Plural.Of(hidden, "excluded directory", "excluded directories")}; 'bm clean' erases what is stored of them");
        return snapshot;
    }

    private static void Variables(IEnumerable<BookmarkInfo> bookmarks, Shell shell)
    {
        foreach (var group in bookmarks.GroupBy(b => string.Concat(b.Name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'))))
        {
            var winner = group.FirstOrDefault(b => b.Name == group.Key) ?? group.First();
            try
            {
                Output.Line(shell.Language.Export("DIR_" + group.Key, PathText.ToNative(winner.Path)));
            }
            catch (BookmarksException e)
            {
                Output.Say($"left out: {winner.Name}; {e.Message}");
            }

            foreach (var loser in group.Where(b => b != winner))
                Output.Say($"left out: {loser.Name}; DIR_{group.Key} stands for {winner.Name}");
        }
    }

    private static void Lines(IEnumerable<BookmarkInfo> bookmarks, bool hotlist)
    {
        static string Quoted(string text) => $"\"{text.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"";
        foreach (var bookmark in bookmarks)
        {
            if (bookmark.Path.AsSpan().ContainsAny('\n', '\r'))
                Output.Say($"left out: {bookmark.Name}; this format cannot hold a line break in a path");
            else
                Output.Path(hotlist ? $"ENTRY {Quoted(bookmark.Name)} URL {Quoted(bookmark.Path)}" : bookmark.Path);
        }
    }
}
