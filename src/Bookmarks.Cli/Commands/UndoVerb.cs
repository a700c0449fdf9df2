using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class UndoVerb() : Verb("undo", "", "Reverse the last bookmark change, move or clean; again for the one before")
{
    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client) => Output.Tell(client.Undo(new ChangeRequest()));
}
