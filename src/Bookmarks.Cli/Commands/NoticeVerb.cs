using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>A shim that judges its own clashes runs this when it has a clash for which the data directory has no file said/SHELL.CLASH.</summary>
internal sealed class NoticeVerb() : Verb("notice", "", "Say what is in the way in this shell, unless that has been said")
{
    public override bool IsHidden => true;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        if (Shell.Here is { } shell)
            Output.Say(new ClashNotice(shell, ShellCommandNames.Here, client.Locations).Take());
        return ExitStatus.Done;
    }
}
