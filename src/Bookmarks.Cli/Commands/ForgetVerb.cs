using System.CommandLine;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class ForgetVerb : Verb
{
    private readonly Option<bool> _recursive;

    public ForgetVerb()
        : base("forget", "DIR...", "Drop directories from the history; bookmarks stay") =>
        _recursive = Flag("--recursive", "and everything below them", "-r");

    public override IReadOnlyList<Slot> Slots => [Slot.KnownFolder];

    protected override (int, int) Arity => (1, int.MaxValue);

    protected override int Run(string[] operands, ParseResult flags, Client client) =>
        Output.Tell(client.Forget(new ForgetRequest { Paths = operands, Recursive = flags.GetValue(_recursive), Variables = Client.VariablesIn(operands) }));
}
