using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class HistoryVerb() : Verb("history", "", "List this shell's directories, with the flag that returns to each")
{
    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var (paths, position) = client.Trail(new Request());
        Table.Print(paths.Select((path, i) => new Cell[]
        {
            new(i < position ? $"-b {position - i}" : i > position ? $"-f {i - position}" : "here", Output.Style.Faint),
            new(PathText.WithTilde(path, client.Locations.Home), i == position ? Output.Style.Strong : null),
        }));
        return ExitStatus.Done;
    }
}
