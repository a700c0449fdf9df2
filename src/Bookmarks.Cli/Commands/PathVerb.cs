using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class PathVerb() : Verb("path", "NAME[/SUB]", "Print a bookmark's path")
{
    public override IReadOnlyList<(string, string)> Examples => [("dir=$(p docs/img) && cp logo.png \"$dir\"", "a bookmark inside another command")];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.BelowBookmark];

    protected override ArgumentArity Arity => ArgumentArity.ExactlyOne;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var found = client.Path(new PathRequest { Name = operands[0] });
        Output.Say(found.Because);
        Output.Path(found.Path!);
        return ExitStatus.Done;
    }
}
