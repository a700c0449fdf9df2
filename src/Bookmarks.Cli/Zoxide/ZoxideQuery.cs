using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>Matches as zoxide does, literally and with no guesses, since callers act on "no match". The order is bm's.</summary>
internal sealed class ZoxideQuery : Verb
{
    private readonly Flag _list;
    private readonly Flag _interactive;
    private readonly Flag _score;
    private readonly Flag _all;
    private readonly Flag _exclude;
    private readonly Flag _baseDir;

    public ZoxideQuery()
        : base("query", "[KEYWORD...]", "Print the best match")
    {
        _list = Flag("--list", "all matches, best first", "-l");
        _interactive = Flag("--interactive", "choose in the picker", "-i");
        _score = Flag("--score", "put the score before each path", "-s");
        _all = Flag("--all", "include missing directories", "-a");
        _exclude = Value("--exclude", "PATH", "leave out this directory");
        _baseDir = Value("--base-dir", "PATH", "keep only this directory and what is below it");
    }

    protected override string Program => "zoxide";

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var list = flags.Has(_list);
        var interactive = flags.Has(_interactive);
        if (list && interactive)
            throw Misuse("flags do not combine: --list and --interactive");

        var excluded = Resolved(flags.Value(_exclude));
        var tree = Resolved(flags.Value(_baseDir));
        bool IsAllowed(string path) => path != excluded && (tree is null || PathText.IsWithin(path, tree));

        var words = Array.FindAll(operands, word => word != "");
        List<Place> found;
        if (interactive)
        {
            if (new Picker(client, includesDiscovered: false, IsAllowed).Run(words, belowPrompt: false) is not { } choice)
                return ExitStatus.Cancelled;
            found = [choice];
        }
        else
        {
            var matches = Matches(words, flags.Has(_all), everything: list || tree is not null, client);
            found = [.. matches.Where(place => IsAllowed(place.Path)).Take(list ? int.MaxValue : 1)];
        }

        if (found.Count == 0 && !list)
            throw new BookmarksException("no match found");
        foreach (var place in found)
        {
            // Callers expect a positive score of at most six characters that decreases down the list.
            Output.Write(flags.Has(_score) ? $"{Math.Min(9999, 10 * Math.Exp(place.Score / 15)),6:0.0} " : "");
            Output.Path(place.Path);
        }

        return ExitStatus.Done;
    }

    private static string? Resolved(string? path) => string.IsNullOrEmpty(path) ? null : PathText.Resolve(ThisProcess.Directory, path);

    private static IEnumerable<Place> Matches(string[] words, bool all, bool everything, DaemonClient client)
    {
        // To zoxide, "shop/" means whatever lies directly in a folder whose name ends so.
        var inside = words is [.., [.., '/']] ? new Query(words) : null;
        var request = new QueryRequest
        {
            Words = inside is null ? words : [],
            Limit = everything || inside is not null ? 0 : 2,
            KeepMissing = all,
            LiteralOnly = true,
            RankOnly = true,
            Known = true,
        };
        return client.Query(request).Places.Where(place => inside is null || IsInside(inside, place.Path));
    }

    private static bool IsInside(Query query, string path)
    {
        var parent = Folding.Fold(PathText.Parent(path) ?? "").AsSpan();
        return parent.EndsWith(query.Last) && LiteralMatcher.LeadsUpTo(query, parent[..^query.Last.Length]);
    }
}
