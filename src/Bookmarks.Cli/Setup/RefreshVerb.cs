using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Writes the shims of <c>bm setup</c> again after a package manager has replaced the program. It changes no rc file.</summary>
internal sealed class RefreshVerb() : Verb("refresh", "FOLDER", "Write the shims in this folder again; fail if that is not needed")
{
    public override bool IsHidden => true;

    protected override ArgumentArity Arity => ArgumentArity.ExactlyOne;

    /// <summary>For the shells that cannot compare dates, and for the shims of releases up to 1.2. Only the program that they run may do it.</summary>
    public static void BeforeDaemonStarts(DaemonClient client)
    {
        try
        {
            var folder = SetupFolder.For(Installation.At(named: null, client.Locations).Prefix, client.Locations.Home);
            if (ProgramOf(folder) is { } program && FileStamp.Of(program).IsSameFile(FileStamp.Of(ThisProcess.Executable)))
                Refresh(folder, program, client);
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            // The old shims go on working.
        }
    }

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var folder = PathText.Resolve(ThisProcess.Directory, operands[0]);
        var isOwn = !client.Locations.IsGuest && !SetupFolder.IsAnothers(PathText.Resolve(folder, "../../.."), client.Locations.Home);
        return isOwn && ProgramOf(folder) is { } program && Refresh(folder, program, client) ? ExitStatus.Done : ExitStatus.Failure;
    }

    private static string? ProgramOf(string folder) => new ProgramStamp(folder).Program is { } known && File.Exists(known) ? known : SearchPath.Find("bm");

    /// <returns>Whether the shims were outdated, and are now up to date.</returns>
    private static bool Refresh(string folder, string program, DaemonClient client)
    {
        var stamp = new ProgramStamp(folder);
        if (!File.Exists(SavedChoices.PathIn(folder)) || stamp.IsOf(program))
            return false;

        var shim = SavedChoices.Read(SavedChoices.PathIn(folder));
        Shim.InstallAll(shim with { Location = LocateVerb.TryPrepare(client), Executable = program }, folder);
        return stamp.IsOf(program);
    }
}
