using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class ForgetVerb : Verb
{
    private readonly Flag _recursive;
    private readonly Flag _query;

    public ForgetVerb()
        : base("forget", "DIR...", "Drop directories from the history, or what a query has learnt; bookmarks stay")
    {
        _recursive = Flag("--recursive", "and everything below them", "-r");
        _query = Flag("--query", "the arguments are the words of a jump: drop what they have learnt");
    }

    public override IReadOnlyList<(string, string)> Examples =>
        [("bm forget -r ~/old", "a whole tree"), ("bm forget --query shop", "j shop goes by names and visits again")];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.KnownFolder];

    protected override ArgumentArity Arity => ArgumentArity.OneOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var isRecursive = flags.Has(_recursive);
        if (!flags.Has(_query))
        {
            var variables = CallerEnvironment.VariablesIn(operands);
            return Output.Tell(client.Forget(new ForgetRequest { Paths = operands, Recursive = isRecursive, Variables = variables }));
        }

        if (isRecursive)
            throw Misuse("flags do not combine: --query and --recursive");
        return Output.Tell(client.Forget(new ForgetRequest { Query = operands }));
    }
}
