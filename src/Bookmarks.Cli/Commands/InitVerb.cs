using Bookmarks.Core;

namespace Bookmarks.Cli;

internal sealed class InitVerb() : VerbWithShimFlags("init", "SHELL", "Print the shell code that defines j and records visits")
{
    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("eval \"$(command bm init bash)\"", "in ~/.bashrc; the same with zsh, ksh or posix in their files"),
        ("bm init fish --cmd z | source", "in config.fish, with z for j"),
        ("bm init powershell | Out-String | Invoke-Expression", "in $PROFILE; for Windows PowerShell 5.1, with windows-powershell"),
        ("bm init nushell | save -f ~/.bookmarks.nu", "in env.nu; source that file in config.nu"),
        ("eval (bm init elvish | slurp)", "in rc.elv"),
        ("bm init tcsh >! ~/.bookmarks.tcsh", "in ~/.tcshrc; then source that file"),
        ("bm init SHELL", $"any of {string.Join(", ", Shell.Names)}"),
    ];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.OneOf(Shell.Names), ArgumentKind.Nothing];

    protected override ArgumentArity Arity => ArgumentArity.ExactlyOne;

    public static int Print(string shellName, ShimOptions shim, DaemonClient client)
    {
        var shell = Shell.Named(shellName);
        if (shell.Reserves(shim.Command))
            throw BookmarksException.Usage($"bad command name: {shim.Command}; it would define {shim.Command}, which {shell} needs");
        if (TellObjection(shell, shim))
            shim = shim.WithDefaultCommand();

        Output.Write(new Shim(shell, shim with { Location = LocateVerb.TryPrepare(client) }).Text());
        return ExitStatus.Done;
    }

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client) =>
        Print(operands[0], ShimFrom(flags, () => ShimOptions.Default), client);
}
