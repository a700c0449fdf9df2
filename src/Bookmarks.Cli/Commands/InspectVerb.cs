using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Judges what a shim has observed. A shim with a cache gets code that sets variables, and any other the value of BM_CLASHES.</summary>
/// <remarks>
/// The lines of the <see cref="Observation"/> are the operands after the shell's name, or BM_OBSERVED, which is the key of the cache.
/// BM_DEFINITIONS and BM_BINDINGS are slower to gather.
/// </remarks>
internal sealed class InspectVerb : VerbWithShimFlags
{
    private readonly Flag _cache;
    private readonly Flag _stale;
    private readonly Flag _optionKey;

    public InspectVerb()
        : base("inspect", "SHELL [LINE...]", "Judge which names and keys are taken in this shell")
    {
        _cache = Value("--cache", "FILE", "also keep the answer in this file");
        _stale = Flag("--stale", "drop the answers that the file holds");
        _optionKey = Flag("--option-key", "Option-J is wanted too");
    }

    public override bool IsHidden => true;

    protected override ArgumentArity Arity => ArgumentArity.OneOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var shell = Shell.Named(operands[0]);
        var shim = ShimFrom(flags, () => ShimOptions.Default) with { HasOptionKey = flags.Has(_optionKey) };
        var text = operands.Length > 1 ? string.Join('\n', operands[1..]) : ThisProcess.Variable("BM_OBSERVED") ?? "";
        var observed = new Observation($"{text}\n{ThisProcess.Variable("BM_DEFINITIONS")}");

        var keys = shell.JudgeKeys(shim, observed, ThisProcess.Variable("BM_BINDINGS") ?? "");
        var clashes = string.Join(' ', observed.Clashes(shim).Concat(keys is { Main: not null, IsOurs: false } ? [Clash.Key] : []));
        var verdict = shell.Cache is { } syntax ? Assignments(shell, syntax, clashes, keys) : [clashes];
        Output.Line(string.Join('\n', verdict));

        var names = new ShellCommandNames(observed.Value("defined") ?? shim.Command, clashes, keys.Main?.ToString(), shell.Bypass);
        try
        {
            if (Tell(new ClashNotice(shell, names, client.Locations)) && shell.Cache is not null && flags.Value(_cache) is { } cache)
            {
                client.Locations.Prepare();
                Files.CreatePrivateDirectory(client.Locations.Said);
                var tests = observed.Values("file").Where(PathText.IsAbsolute).Select(ShellCache.SameFileTest);
                new ShellCache(shell, cache).Put(text, [.. tests, .. verdict], dropsOthers: flags.Has(_stale));
            }
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            // Ignore the failure, so that the shell opens quietly. The first command that needs the store reports it.
        }

        return ExitStatus.Done;
    }

    private static string[] Assignments(Shell shell, CacheSyntax syntax, string clashes, KeyVerdict keys) =>
    [
        shell.Language.Assign("BM_CLASHES", clashes),
        shell.Language.Assign("BM_KEY", $"{keys.Main}"),
        syntax.List("__bm_keys", string.Join(' ', WantedKey.Words(keys.ToBind, shell).Select(shell.Language.Literal))),
    ];

    /// <summary>An instant prompt, such as powerlevel10k's, redirects stderr and objects to any output. The notice then waits.</summary>
    /// <returns>False if a notice is still due, so that the shim must ask again.</returns>
    private static bool Tell(ClashNotice notice)
    {
        if (!StandardPipe.Error.IsTerminal)
            return !notice.IsDue;
        Output.Say(notice.Take());
        return true;
    }
}
