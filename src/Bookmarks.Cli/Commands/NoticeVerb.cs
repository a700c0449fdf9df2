using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>A shim runs this when it has a clash for which the data directory has no file said/SHELL.CLASH.</summary>
internal sealed class NoticeVerb() : Verb("notice", "", "Say what is in the way in this shell, unless that has been said")
{
    public override bool IsHidden => true;

    protected override int Run(string[] operands, ParseResult flags, DaemonClient client)
    {
        if (Shell.Here?.Tag is not { } tag)
            return ExitStatus.Done;

        var fresh = ShellCommandNames.Here.Clashes.Where(clash => TryMarkAsSaid($"{tag}.{clash}", client.Locations)).ToList();
        foreach (var line in new ClashAdvice(ShellCommandNames.Here).For(fresh))
            Output.Say(line);
        return ExitStatus.Done;
    }

    /// <summary>False if the file exists or cannot be created. The notice is then not shown, or every new shell would repeat it.</summary>
    private static bool TryMarkAsSaid(string name, Locations locations) => Files.Try(() =>
    {
        var folder = locations.Data + "/said";
        locations.Prepare();
        Files.CreatePrivateDirectory(folder);
        Files.OpenPrivate($"{folder}/{name}", FileMode.CreateNew).Dispose();
    });
}
