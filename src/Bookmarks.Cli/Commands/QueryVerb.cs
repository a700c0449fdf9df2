using System.CommandLine;
using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class QueryVerb : Verb
{
    private const int ExplainedRows = 10;

    private readonly Option<bool> _list;
    private readonly Option<bool> _json;
    private readonly Option<bool> _null;
    private readonly Option<bool> _explain;
    private readonly Option<bool> _existing;
    private readonly Option<bool> _all;
    private readonly Option<string> _limit;

    public QueryVerb()
        : base("query", "[WORDS]", "Rank like j, with no side effects")
    {
        _list = Flag("--list", "all matches, best first; without words, everything that is known", "-l");
        _json = Flag("--json", "objects with path, visits and score");
        _null = Flag("--null", "end each path with NUL", "-0");
        _explain = Flag("--explain", "show why each candidate stands where it does");
        _existing = Flag("--existing", "leave out missing directories even without words");
        _all = Flag("--all", "keep missing directories even with words", "-a");
        _limit = Value("--limit", "N", "at most N matches");
    }

    public override IReadOnlyList<(string, string)> Examples =>
        [("bm query --explain shop", "why j shop goes where it goes"), ("bm query --list --existing -0", "every directory, for another program")];

    public override IReadOnlyList<Slot> Slots => [Slot.Place];

    protected override (int, int) Arity => (0, int.MaxValue);

    protected override int Run(string[] operands, ParseResult flags, Client client)
    {
        var (list, explain) = (flags.GetValue(_list), flags.GetValue(_explain));
        var result = client.Query(new QueryRequest
        {
            Words = operands,
            Limit = Count(flags, _limit) ?? (list ? 0 : explain ? ExplainedRows : 1),
            KeepMissing = flags.GetValue(_all) || (list && operands.Length == 0 && !flags.GetValue(_existing)),
            Explain = explain,
            MustMatch = !list,
            Cdpath = JumpVerb.CdPath,
            Variables = Client.VariablesIn(operands),
        });
        Output.Say(result.Warning);
        if (flags.GetValue(_json))
            Output.Json(writer => WriteJson(writer, result.Places, asArray: list || explain || flags.GetValue(_limit) is not null));
        else if (explain)
            Explain(result.Places, client.Locations.Home);
        else
            result.Places.ToList().ForEach(place => Output.Path(place.Path, flags.GetValue(_null) ? "\0" : "\n"));
        return result.Places.Count == 0 && operands.Length > 0 ? ExitStatus.Failure : ExitStatus.Done;
    }

    private static void WriteJson(Utf8JsonWriter writer, IReadOnlyList<Place> places, bool asArray)
    {
        if (asArray)
            JsonSerializer.Serialize(writer, places, ProtocolJson.Default.IReadOnlyListPlace);
        else
            JsonSerializer.Serialize(writer, places[0], ProtocolJson.Default.Place);
    }

    private static void Explain(IReadOnlyList<Place> places, string home)
    {
        static Cell Term(double value) => Cell.Number(Math.Abs(value) < 0.05 ? "-" : $"{value:0.0}");
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var heading = Table.Heading([.. "score name use habit place rule visits last".Split(' ').Select(Cell.Number), "match", "directory"]);
        Table.Print(places.Select(p => new[]
        {
            Cell.Number($"{p.Score:0.0}"), Term(p.Why!.Name), Term(p.Why.Use), Term(p.Why.Habit), Term(p.Why.Place), Term(p.Why.Rule),
            Cell.Number(p.Visits), Cell.Number(Age.Short(p.LastVisit, now)), p.Why.Match,
            PathText.WithTilde(p.Path, home) + (p.Bookmark is null ? "" : $" (bookmark {p.Bookmark})"),
        }).Prepend(heading));
    }
}
