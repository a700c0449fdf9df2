using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class RemoveVerb : Verb
{
    private readonly Flag _match;

    public RemoveVerb()
        : base("rm", "NAME...", "Delete bookmarks") =>
        _match = Value("--match", "PATTERN", "delete all whose whole name fits a glob or a regular expression", ArgumentKind.Bookmark);

    public override IReadOnlyList<(string, string)> Examples => [("d --match 'tmp*'", "several at once; 'bm undo' brings them back")];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Bookmark];

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var pattern = flags.Value(_match);
        if (pattern is null && operands.Length == 0)
            throw Misuse("missing argument: NAME...");
        if (pattern is not null && operands.Length > 0)
            throw Misuse($"unexpected argument: {operands[0]}");
        return Output.Tell(client.Remove(new RemoveRequest { Names = operands, Pattern = pattern }));
    }
}
