using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class WhereVerb : Verb
{
    private const int ShortCells = 8;

    private readonly Flag _short;
    private readonly Flag _width;

    public WhereVerb()
        : base("where", "", "Print this directory relative to the nearest bookmark, for prompts")
    {
        _short = Flag("--short", $"cut the components between the first and the last to {ShortCells} cells");
        _width = Number("--width", "cut every component but the first to N cells");
    }

    public override IReadOnlyList<(string, string)> Examples => [("PS1='$(bm where --short) \\$ '", "a bash prompt such as shop/src/api $")];

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        using var disk = new DiskProbe(client.Locations.Home);
        var cwd = disk.HomeSpellings!.Canonical(ThisProcess.Directory);
        var width = flags.Number(_width);
        var above = client.List(new ListRequest()).Bookmarks.Where(b => PathText.IsWithin(cwd, b.Path));
        var nearest = above.OrderByDescending(b => b.Path.Length).ThenBy(b => b.Name.Length).FirstOrDefault();
        var place = nearest is null
            ? PathText.WithTilde(cwd, client.Locations.Home)
            : $"{nearest.Name}/{PathText.Relative(cwd, nearest.Path)}".TrimEnd('/');
        var parts = Printable.Escape(place).Split('/');
        int Room(int i) => i == 0 ? int.MaxValue : width ?? (flags.Has(_short) && i < parts.Length - 1 ? ShortCells : int.MaxValue);
        Output.Line(string.Join('/', parts.Select((part, i) => Cells.CutEnd(part, Room(i)))));
        return ExitStatus.Done;
    }
}
