using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class UninstallVerb : Verb
{
    private readonly Flag _prefix;
    private readonly Flag _noModifyRc;

    public UninstallVerb()
        : base("uninstall", "", "Take bm out of your shells, and remove the program; your data stays")
    {
        _prefix = Value("--prefix", "DIR", "the installation in DIR, and not this one", ArgumentKind.Folder);
        _noModifyRc = Flag("--no-modify-rc", "only name the rc files that have a block");
    }

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var locations = client.Locations;
        var installation = Installation.At(flags.Value(_prefix), locations);
        string Show(string path) => Printable.Escape(PathText.WithTilde(path, locations.Home));
        if (!installation.Exists && !Directory.Exists(SetupFolder.For(installation.Prefix, locations.Home)))
        {
            Output.Line($"Nothing is installed in {Show(installation.Prefix)}. If it is elsewhere, name that with --prefix.");
            return ExitStatus.Done;
        }

        var allWentWell = SetupVerb.Remove(installation, locations, modify: !flags.Has(_noModifyRc));
        DaemonVerb.Stop(locations);
        Output.Line($"Your bookmarks and history are kept in {Show(locations.Data)}. Shells that are open still have the commands.");
        if (!installation.Exists)
            Output.Line($"The program stays, since our installer did not put it there: {Show(ThisProcess.Executable)}");
        else if (SetupFolder.IsAnothers(installation.Prefix, locations.Home))
            Output.Line($"The program stays, since another home installed it: {Show(installation.Program)}");
        else if (installation.Uninstall(locations) is { } left)
            Output.Line($"Removed bm from {Show(installation.Prefix)}. Once your shells are closed, delete {Show(left)} too.");
        else
            Output.Line($"Removed bm from {Show(installation.Prefix)}.");
        return allWentWell ? ExitStatus.Done : ExitStatus.Failure;
    }
}
