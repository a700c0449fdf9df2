using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>The base of init and setup, which take the same flags for <see cref="ShimOptions"/>.</summary>
internal abstract class VerbWithShimFlags : Verb
{
    private readonly Flag _cmd;
    private readonly Flag _noShort;
    private readonly Flag _forceShort;
    private readonly Flag _key;
    private readonly Flag _noKey;
    private readonly Flag _noPreview;
    private readonly Flag _noNamedDirectories;

    protected VerbWithShimFlags(string name, string operands, string summary)
        : base(name, operands, summary)
    {
        _cmd = Value("--cmd", "NAME", "call the commands NAME and NAMEi instead of j and ji; 'cd' takes over cd");
        _noShort = Flag("--no-short", "do not define s, g, p, d and l");
        _forceShort = Flag("--force-short", "define s, g, p, d and l even where they are taken");
        _key = Value("--key", "KEY", "open the picker with this key, even if it is bound: alt-j, ctrl-g, ctrl-space, f5, or one character");
        _noKey = Flag("--no-key", "bind no key");
        _noPreview = Flag("--no-preview", "do not show where j will go while it is typed, in zsh and PowerShell");
        _noNamedDirectories = Flag("--no-named-dirs", "in zsh, do not make ~NAME of each bookmark, so that the prompt stays as it is");
    }

    /// <returns>Whether the shell must do with the default names.</returns>
    protected static bool TellObjection(Shell shell, ShimOptions shim)
    {
        Output.Say(shim.ObjectionOf(shell) is { } objection ? $"{objection}; use j and ji there" : null);
        return shim.ObjectionOf(shell) is not null;
    }

    /// <summary>Applies the flags to the earlier options or, if --cmd is given, to the defaults.</summary>
    protected ShimOptions ShimFrom(ParsedArguments flags, Func<ShimOptions> earlier)
    {
        var key = flags.Value(_key);
        if (flags.Has(_noKey) && key is not null)
            throw Misuse("flags do not combine: --key and --no-key");
        if (flags.Has(_noShort) && flags.Has(_forceShort))
            throw Misuse("flags do not combine: --force-short and --no-short");

        var shim = flags.Value(_cmd) is { } command ? new ShimOptions(command, ShortNames.WhereFree, Hotkey.Default) : earlier();
        if (flags.Has(_noShort))
            shim = shim with { ShortNames = ShortNames.None };
        if (flags.Has(_forceShort))
            shim = shim with { ShortNames = ShortNames.Forced };
        if (flags.Has(_noKey))
            shim = shim with { Key = null, KeyIsChosen = false };
        if (flags.Has(_noPreview))
            shim = shim with { Previews = false };
        if (flags.Has(_noNamedDirectories))
            shim = shim with { NamesDirectories = false };
        if (key is not null)
            shim = shim with { Key = Hotkey.Parse(key), KeyIsChosen = true };
        return shim;
    }
}
