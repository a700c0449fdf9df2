using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class RenameVerb() : Verb("rename", "OLD NEW", "Give a bookmark another name")
{
    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Bookmark, ArgumentKind.Nothing];

    protected override ArgumentArity Arity => new(2, 2);

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client) =>
        Output.Tell(client.Rename(new RenameRequest { From = operands[0], To = operands[1] }));
}
