using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>A shim runs this command once if it finds no journal in the default location.</summary>
internal sealed class LocateVerb() : Verb("locate", "", "Create this host's store if need be, and print its folder")
{
    public override bool IsHidden => true;

    /// <summary>Creates the files that the shims expect, and returns the store's folder. bookmarks.fish explains the empty j.fish.</summary>
    public static string Prepare(DaemonClient client)
    {
        new DataDirectory(client.Locations).PrepareJournal();
        Files.CreatePrivateDirectory(client.Locations.Data + "/fish");
        Files.OpenPrivate(client.Locations.Data + "/fish/j.fish", FileMode.OpenOrCreate).Dispose();
        return client.Locations.Store;
    }

    protected override int Run(string[] operands, ParseResult flags, DaemonClient client)
    {
        Output.Path(Prepare(client));
        return ExitStatus.Done;
    }
}
