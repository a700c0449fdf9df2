using System.CommandLine;

namespace Bookmarks.Cli;

/// <summary>The base of init and setup, which take the same flags for <see cref="ShimOptions"/>.</summary>
internal abstract class ShimVerb : Verb
{
    private readonly Option<string> _cmd;
    private readonly Option<bool> _noShort;
    private readonly Option<bool> _forceShort;
    private readonly Option<string> _key;
    private readonly Option<bool> _noKey;
    private readonly Option<bool> _noPreview;
    private readonly Option<bool> _noNamedDirectories;

    protected ShimVerb(string name, string operands, string summary)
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
    protected ShimOptions ShimFrom(ParseResult flags, Func<ShimOptions> earlier)
    {
        var key = flags.GetValue(_key);
        if (flags.GetValue(_noKey) && key is not null)
            throw Misuse("flags do not combine: --key and --no-key");
        if (flags.GetValue(_noShort) && flags.GetValue(_forceShort))
            throw Misuse("flags do not combine: --force-short and --no-short");

        var shim = flags.GetValue(_cmd) is { } command ? new ShimOptions(command, ShortNames.WhereFree, Hotkey.Default) : earlier();
        if (flags.GetValue(_noShort))
            shim = shim with { ShortNames = ShortNames.None };
        if (flags.GetValue(_forceShort))
            shim = shim with { ShortNames = ShortNames.Forced };
        if (flags.GetValue(_noKey))
            shim = shim with { Key = null, KeyIsChosen = false };
        if (flags.GetValue(_noPreview))
            shim = shim with { Previews = false };
        if (flags.GetValue(_noNamedDirectories))
            shim = shim with { NamesDirectories = false };
        if (key is not null)
            shim = shim with { Key = Hotkey.Parse(key), KeyIsChosen = true };
        return shim;
    }
}
