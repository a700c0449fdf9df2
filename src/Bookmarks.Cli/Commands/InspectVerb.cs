using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Judges what a shim has observed, and answers with shell code that sets variables.</summary>
/// <remarks>BM_OBSERVED is what every new shell looks at, and the key of the cache. BM_DEFINITIONS and BM_BINDINGS are slower to gather.</remarks>
internal sealed class InspectVerb : ShimVerb
{
    private readonly Option<string> _cache;
    private readonly Option<bool> _stale;
    private readonly Option<bool> _optionKey;

    public InspectVerb()
        : base("inspect", "SHELL", "Judge which names and keys are taken in this shell")
    {
        _cache = Value("--cache", "FILE", "also keep the answer in this file");
        _stale = Flag("--stale", "drop the answers that the file holds");
        _optionKey = Flag("--option-key", "Option-J is wanted too");
    }

    public override bool IsHidden => true;

    protected override ArgumentArity Arity => ArgumentArity.ExactlyOne;

    protected override int Run(string[] operands, ParseResult flags, DaemonClient client)
    {
        var shell = Shell.Named(operands[0]);
        var generator = shell.Generator ?? throw Misuse($"this shell judges its own clashes: {shell}");
        var shim = ShimFrom(flags, () => ShimOptions.Default) with { HasOptionKey = flags.GetValue(_optionKey) };
        var text = ThisProcess.Variable("BM_OBSERVED") ?? "";
        var observed = new Observation($"{text}\n{ThisProcess.Variable("BM_DEFINITIONS")}");

        var keys = generator.JudgeKeys(shim, observed, ThisProcess.Variable("BM_BINDINGS") ?? "");
        var clashes = string.Join(' ', observed.Clashes(shim).Concat(keys is { Main: not null, IsOurs: false } ? [Clash.Key] : []));
        string[] verdict =
        [
            generator.Update("BM_CLASHES", clashes),
            generator.Update("BM_KEY", $"{keys.Main}"),
            generator.UpdateList("__bm_keys", WantedKey.Words(keys.ToBind, shell)),
        ];
        Output.Line(string.Join('\n', verdict));

        var names = new ShellCommandNames(observed.Value("defined") ?? shim.Command, clashes, keys.Main?.ToString(), shell.Bypass);
        try
        {
            if (Tell(new ClashNotice(shell, names, client.Locations)) && flags.GetValue(_cache) is { } cache)
            {
                client.Locations.Prepare();
                Files.CreatePrivateDirectory(client.Locations.Said);
                new ShellCache(generator, cache).Put(text, verdict, dropsOthers: flags.GetValue(_stale));
            }
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            // Ignore the failure, so that the shell opens quietly. The first command that needs the store reports it.
        }

        return ExitStatus.Done;
    }

    /// <summary>An instant prompt, such as powerlevel10k's, redirects stderr and objects to any output. The notice then waits.</summary>
    /// <returns>False if a notice is still due, so that the shim must ask again.</returns>
    private static bool Tell(ClashNotice notice)
    {
        if (!StandardPipe.Error.IsTerminal)
            return !notice.IsDue;
        notice.Tell();
        return true;
    }
}
