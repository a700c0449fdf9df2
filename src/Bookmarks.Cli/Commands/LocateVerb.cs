using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Storage;

namespace Bookmarks.Cli;

/// <summary>A shim that finds no journal in the usual place asks this, once.</summary>
internal sealed class LocateVerb() : Verb("locate", "", "Create this host's store if need be, and print its folder")
{
    public override bool IsHidden => true;

    public static string Prepare(Client client)
    {
        client.Locations.Prepare();
        Journal.Prepare(new StoreFiles(client.Locations.Store).Journal);
        return client.Locations.Store;
    }

    protected override int Run(string[] operands, ParseResult flags, Client client)
    {
        Output.Path(Prepare(client));
        return ExitStatus.Done;
    }
}
