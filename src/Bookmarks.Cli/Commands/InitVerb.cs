using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class InitVerb() : ShimVerb("init", "SHELL", "Print the shell code that defines j and records moves")
{
    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("eval \"$(command bm init bash)\"", "in ~/.bashrc; the same with zsh, ksh or posix in their files"),
        ("bm init fish --cmd z | source", "in config.fish, with z for j"),
        ("bm init powershell | Out-String | Invoke-Expression", "in $PROFILE"),
        ("bm init nushell | save -f ~/.bookmarks.nu", "in env.nu; source that file in config.nu"),
        ("eval (bm init elvish | slurp)", "in rc.elv"),
        ("bm init tcsh >! ~/.bookmarks.tcsh", "in ~/.tcshrc; then source that file"),
        ("bm init SHELL", $"any of {string.Join(", ", Shell.Names)}"),
    ];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.OneOf(Shell.Names), ArgumentKind.Nothing];

    protected override ArgumentArity Arity => ArgumentArity.ExactlyOne;

    protected override int Run(string[] operands, ParseResult flags, DaemonClient client)
    {
        Output.Write(Shell.Named(operands[0]).ShimText(ShimFrom(flags, () => ShimOptions.Default)));
        try
        {
            LocateVerb.Prepare(client);
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            // Ignore the failure, so that the shell opens quietly. The first command that needs the store reports it.
        }

        return ExitStatus.Done;
    }
}
