using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class VisitVerb() : Verb("visit", "[DIR...]", "Record visits, for editors and file managers")
{
    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Folder];

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrMore;

    /// <summary>Appends to the journal as a shim does: a request sent again after a crash could count twice.</summary>
    public static void Record(IEnumerable<string> directories, int times, DaemonClient client)
    {
        using var disk = new DiskProbe();
        var locations = client.Locations;
        var now = TimeProvider.System.GetUtcNow().ToUnixTimeSeconds();
        var here = new ShellContext(ThisProcess.Directory, locations.Home, CallerEnvironment.Session, now) { Variable = ThisProcess.Variable };
        var paths = directories.Select(word => here.Locate(word, disk)).ToList();
        if (paths.Find(path => disk.Check(path) != Presence.Directory) is { } bad)
            throw new BookmarksException($"not a directory: {bad}");

        if (CallerEnvironment.IsPrivate)
            return;

        // Use a separate session under a shim: an editor inherits the shell's session, but its visits are not that shell's.
        var session = ThisProcess.Variable("BM_HOOK") is null ? here.Session : SessionId.Reported;
        var settings = new ConfigFile(locations.Config, locations.Home).Refresh().Settings;
        var visits = paths.Select(path => new NavigationEvent(NavigationKind.Visit, now, session, "", path, locations.Config));
        var events = visits.Select(visit => ExclusionFilter.Apply(visit, settings, disk)).OfType<NavigationEvent>();
        try
        {
            new DataDirectory(locations).Append([.. events.SelectMany(navigation => Enumerable.Repeat(navigation, times))]);
        }
        catch (Exception e) when (Files.IsFailure(e))
        {
            throw new BookmarksException($"cannot record the visit: {e.Message}");
        }

        client.Connect();
    }

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        Record(operands.DefaultIfEmpty("."), 1, client);
        return ExitStatus.Done;
    }
}
