using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>Emulates zoxide when bm is called through a link of that name: the commands that editors and file managers use.</summary>
internal static class Zoxide
{
    /// <summary>The release whose command line is followed.</summary>
    private const string Version = "0.10.0";

    public static int Run(string[] arguments, DaemonClient client)
    {
        Verb[] verbs = [new ZoxideAdd(), new ZoxideQuery(), new ZoxideRemove(), new ZoxideInit()];
        if (arguments.TakeWhile(argument => argument != "--").Any(argument => argument is "-V" or "--version"))
        {
            Output.Line($"zoxide {Version} (bm {Release.Version} standing in)");
            return ExitStatus.Done;
        }

        if (arguments is ["-h" or "--help"])
        {
            Output.Line("bm, standing in for zoxide\n\nUsage: zoxide COMMAND\n");
            Table.Print(verbs.Select(verb => new Cell[] { "  " + verb.Name, verb.Summary }));
            return ExitStatus.Done;
        }

        var name = arguments.ElementAtOrDefault(0);
        var wanted = Array.Find(verbs, verb => verb.Name == name)
            ?? throw BookmarksException.Usage($"unknown command: {name}; bm stands in for add, query, remove and init");
        return wanted.Run(arguments[1..], client);
    }
}

internal sealed class ZoxideAdd : Verb
{
    private const int MostVisits = 1000;

    private readonly Flag _score;

    public ZoxideAdd()
        : base("add", "PATH...", "Record visits") => _score = Value("--score", "N", "count as N visits", null, "-s");

    protected override string Program => "zoxide";

    protected override ArgumentArity Arity => ArgumentArity.OneOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        if (!double.TryParse(flags.Value(_score) ?? "1", out var score) || !double.IsFinite(score))
            throw Misuse($"not a score: {flags.Value(_score)}");
        VisitVerb.Record(operands, (int)Math.Clamp(Math.Ceiling(score), 0, MostVisits), client);
        return ExitStatus.Done;
    }
}

internal sealed class ZoxideRemove() : Verb("remove", "[PATH...]", "Drop directories from the history")
{
    protected override string Program => "zoxide";

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        client.Forget(new ForgetRequest { Paths = operands, Strict = true });
        return ExitStatus.Done;
    }
}

internal sealed class ZoxideInit : Verb
{
    private readonly Flag _cmd;
    private readonly Flag _noCmd;
    private readonly Flag _hook;

    public ZoxideInit()
        : base("init", "SHELL", "Print shell code that defines z and zi")
    {
        _cmd = Value("--cmd", "NAME", "call them NAME and NAMEi");
        _noCmd = Flag("--no-cmd", "call them __zoxide_z and __zoxide_zi", "--no-aliases");
        _hook = Value("--hook", "MODE", "none records nothing; the others record every change of directory", ArgumentKind.OneOf("pwd", "prompt", "none"));
    }

    protected override string Program => "zoxide";

    protected override ArgumentArity Arity => ArgumentArity.ExactlyOne;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var command = flags.Has(_noCmd) ? "__zoxide_z" : flags.Value(_cmd) ?? "z";
        var shim = new ShimOptions(command, ShortNames.None, null) { IsStandIn = true, Previews = false, RecordsVisits = flags.Value(_hook) != "none" };
        return InitVerb.Print(operands[0], shim, client);
    }
}
