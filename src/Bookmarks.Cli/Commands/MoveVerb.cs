using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class MoveVerb() : Verb("mv", "OLD NEW", "Carry history and bookmarks over after a folder was moved")
{
    public override IReadOnlyList<(string, string)> Examples => [("mv ~/src ~/work && bm mv ~/src ~/work", "move the folder, then what is known of it")];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.KnownFolder, ArgumentKind.Folder];

    protected override ArgumentArity Arity => new(2, 2);

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client) =>
        Output.Tell(client.Move(new RenameRequest { From = operands[0], To = operands[1], Variables = CallerEnvironment.VariablesIn(operands) }));
}
