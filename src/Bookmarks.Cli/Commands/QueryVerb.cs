using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class QueryVerb : Verb
{
    private const int ExplainedRows = 10;

    private readonly Flag _list;
    private readonly Flag _json;
    private readonly Flag _null;
    private readonly Flag _explain;
    private readonly Flag _existing;
    private readonly Flag _all;
    private readonly Flag _known;
    private readonly Flag _limit;

    public QueryVerb()
        : base("query", "[WORDS]", "Rank like j, with no side effects")
    {
        _list = Flag("--list", "all matches, best first; without words, everything that is known", "-l");
        _json = Flag("--json", "objects with path, visits and score");
        _null = Flag("--null", "end each path with NUL", "-0");
        _explain = Flag("--explain", "show why each candidate stands where it does");
        _existing = Flag("--existing", "leave out missing directories even without words");
        _all = Flag("--all", "keep missing directories even with words", "-a");
        _known = Flag("--known", "search only places that were visited or bookmarked");
        _limit = Number("--limit", "at most N matches");
    }

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("bm query --explain shop", "why j shop goes where it goes"),
        ("bm query --list --existing -0", "every directory, for another program"),
    ];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Place];

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var list = flags.Has(_list);
        var explain = flags.Has(_explain);
        var result = client.Query(new QueryRequest
        {
            Words = operands,
            Limit = flags.Number(_limit) ?? (list ? 0 : explain ? ExplainedRows : 1),
            KeepMissing = flags.Has(_all) || (list && operands.Length == 0 && !flags.Has(_existing)),
            Known = flags.Has(_known),
            Explain = explain,
            MustMatch = !list,
            Cdpath = JumpVerb.CdPath,
            Variables = CallerEnvironment.VariablesIn(operands),
        });
        Output.Say(result.Warning);
        if (flags.Has(_json))
            Output.Json(writer => WriteJson(writer, result.Places, asArray: list || explain || flags.Number(_limit) is not null));
        else if (explain)
            Explain(result.Places, operands, client.Locations.Home);
        else
            result.Places.ToList().ForEach(place => Output.Path(place.Path, flags.Has(_null) ? "\0" : "\n"));
        return result.Places.Count == 0 && operands.Length > 0 ? ExitStatus.Failure : ExitStatus.Done;
    }

    private static void WriteJson(Utf8JsonWriter writer, IReadOnlyList<Place> places, bool asArray)
    {
        if (asArray)
            JsonSerializer.Serialize(writer, places, ProtocolJson.Default.IReadOnlyListPlace);
        else
            JsonSerializer.Serialize(writer, places[0], ProtocolJson.Default.Place);
    }

    private static void Explain(IReadOnlyList<Place> places, string[] words, string home)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var heading = Table.Heading([.. "score name use habit place rule chance visits last".Split(' ').Select(Cell.Number), "match", "directory"]);
        Table.Print(places.Select(place => Row(place, home, now)).Prepend(heading));
        Output.Flush();
        if (places.Any(place => place.Why!.Learnt is not null))
            Output.Say($"'bm forget --query {string.Join(' ', words)}' drops what was learnt");
    }

    private static Cell[] Row(Place place, string home, long now)
    {
        var why = place.Why!;
        double[] parts = [why.Name, why.Use, why.Habit, why.Place, why.Rule];
        string?[] remarks =
        [
            place.Bookmark is null ? null : $" (bookmark {place.Bookmark})",
            why.Learnt is null ? null : $" (learnt: {why.Learnt})",
            place.New ? " (new)" : null,
        ];
        return
        [
            Cell.Number($"{place.Score:0.0}"),
            .. parts.Select(part => Cell.Number(Math.Abs(part) < 0.05 ? "-" : $"{part:0.0}")),
            Cell.Number($"{100 * why.Chance:0}%"),
            Cell.Number(place.Visits),
            Cell.Number(Age.Short(place.LastVisit, now)),
            why.Match,
            PathText.WithTilde(place.Path, home) + string.Concat(remarks),
        ];
    }
}
