using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class NoteVerb() : Verb("note", "NAME [TEXT]", "Set a bookmark's note; without TEXT, clear it")
{
    public override IReadOnlyList<(string, string)> Examples => [("bm note logs 'needs sudo'", "lists show it, and the picker searches it")];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Bookmark, ArgumentKind.Nothing];

    protected override ArgumentArity Arity => ArgumentArity.OneOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client) =>
        Output.Tell(client.Note(new NoteRequest { Name = operands[0], Note = string.Join(' ', operands[1..]) }));
}
