using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>A shim runs this command if it does not know where the journal is.</summary>
internal sealed class LocateVerb : Verb
{
    private readonly Flag _shell;
    private readonly Flag _cache;
    private readonly Flag _key;

    public LocateVerb()
        : base("locate", "", "Create this host's store if need be, and print its folder")
    {
        _shell = Value("--shell", "SHELL", "print the locations in the form that this shell's shim reads");
        _cache = Value("--cache", "FILE", "also keep that code in this file, unless its name is empty");
        _key = Value("--key", "TEXT", "the key under which the shim will look for it there");
    }

    public override bool IsHidden => true;

    /// <summary>Null on a failure, which is not reported: a shell must open quietly. The first command that needs the store reports it.</summary>
    public static ShellLocation? TryPrepare(DaemonClient client)
    {
        try
        {
            return Prepare(client);
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            return null;
        }
    }

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var location = Prepare(client);
        if (flags.Value(_shell) is not { } name)
        {
            Output.Path(location.Store);
            return ExitStatus.Done;
        }

        var shell = Shell.Named(name);
        if (shell.ReadsFields)
        {
            // A path may contain any character but NUL.
            Output.Write($"{location.Data}\0{location.Store}\0{location.Config}\0");
            return ExitStatus.Done;
        }

        var assignments = location.Assignments(shell.Language);
        if (shell.Cache is null)
            assignments = [.. assignments, shell.Language.Assign("__bm_located", ShellLocation.SeenValues())];
        else if (flags.Value(_cache) is [_, ..] cache)
            new ShellCache(shell, cache).Put(flags.Value(_key) ?? location.Key, assignments);
        Output.Line(string.Join(";\n", assignments));
        return ExitStatus.Done;
    }

    /// <summary>Creates the files that the shims expect. core.fish explains the empty j.fish.</summary>
    private static ShellLocation Prepare(DaemonClient client)
    {
        var completions = client.Locations.Data + "/fish";
        new DataDirectory(client.Locations).PrepareJournal();
        if (!FileStamp.Of(completions + "/j.fish").Exists)
        {
            Files.CreatePrivateDirectory(completions);
            Files.OpenPrivate(completions + "/j.fish", FileMode.OpenOrCreate).Dispose();
        }

        return ShellLocation.Of(client.Locations);
    }
}
