using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class ImportVerb : Verb
{
    private readonly Option<bool> _dryRun;

    public ImportVerb()
        : base("import", "[SOURCE [FILE]]", "Bring in history and bookmarks from other tools; alone, from all that it finds") =>
        _dryRun = Flag("--dry-run", "only show what would come in", "-n");

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("bm import --dry-run", "see what there is"),
        ("bm import z ~/old/.z", "one file; Tab, or a wrong name, lists the sources"),
        ("bm import bash-history", "the directories in your cd commands"),
        ("bm import aliases ~/.zshrc", "your cd aliases, as bookmarks"),
        ("bm import bookmarks ~/dotfiles/bookmarks.txt", "an export from another machine"),
    ];

    public override IReadOnlyList<Slot> Slots => [Slot.OneOf(Source.All.Select(source => source.Name)), Slot.File];

    protected override (int, int) Arity => (0, 2);

    protected override int Run(string[] operands, ParseResult flags, Client client)
    {
        var here = new Surroundings(client.Locations.Home, ThisProcess.Variable);
        var wanted = operands.Length == 0 ? Source.Discover(here) : Named(operands, here);
        if (wanted.Count == 0)
        {
            Output.Say("found no data of other tools; 'bm import SOURCE FILE' takes a file from anywhere");
            return ExitStatus.Done;
        }

        // One unreadable source does not hold up the others.
        var hauls = wanted.Select(found => Read(found.Source, found.Path, here)).OfType<Haul>().ToList();
        if (hauls.Count == 0)
            return ExitStatus.Failure;

        var dryRun = flags.GetValue(_dryRun);
        Progress(dryRun ? "comparing" : "saving");
        if (dryRun)
            client.Workspace.Read(state => Merge(hauls, state.History.Copy(), state));
        else
            Save(hauls, client);
        Progress(null);

        Report(hauls);
        if (dryRun)
            Output.Say("nothing was changed; without --dry-run this is imported");
        return hauls.Count == wanted.Count ? ExitStatus.Done : ExitStatus.Failure;
    }

    private List<(Source Source, string Path)> Named(string[] operands, Surroundings here)
    {
        Check("source", operands[0], Slots[0]);
        var source = Source.Named(operands[0]);
        if (operands is [_, var file])
            return [(source, file == "-" ? "/dev/stdin" : here.Resolve(file))];

        var found = source.Locate(here).ToList();
        if (found.Count == 0)
            throw new BookmarksException($"found no data of: {source.Name}; name the file, as in 'bm import {source.Name} FILE'");
        return found;
    }

    private static Haul? Read(Source source, string path, Surroundings here)
    {
        using var disk = new DiskProbe();
        var batch = new Batch(here, DateTimeOffset.UtcNow.ToUnixTimeSeconds(), disk, rows => Progress($"reading {source.Name}: {rows} rows"));
        try
        {
            return new Haul(source, path, batch);
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            Progress(null);
            Output.Say($"cannot import as {source.Name}: {PathText.WithTilde(path, here.Home)}; {e.Message}");
            return null;
        }
    }

    /// <summary>Merges the imported history into this one, and returns the bookmarks to add.</summary>
    private static BookmarkChange Merge(List<Haul> hauls, History history, Reading state)
    {
        var added = new List<Bookmark>();
        foreach (var haul in hauls)
        {
            haul.MergeInto(history, state.Settings.Exclude);
            added.AddRange(haul.BookmarksFor(new BookmarkSet([.. state.Bookmarks, .. added], "")));
        }

        return new BookmarkChange([], added);
    }

    private static void Save(List<Haul> hauls, Client client)
    {
        var anythingIsNew = client.Workspace.Write("import", editsHistory: true, state =>
        {
            state.Change(Merge(hauls, state.History, state));
            return hauls.Exists(haul => haul.NewDirectories + haul.NewBookmarks > 0);
        });

        // What was imported is in no journal, so only a backup protects it.
        if (anythingIsNew)
            BackUp(new DataDirectory(client.Locations));
    }

    private static void BackUp(DataDirectory data)
    {
        try
        {
            data.BackUp();
        }
        catch (Exception e) when (DataDirectory.IsFailure(e))
        {
            Output.Say($"imported, but cannot make a backup: {e.Message}");
        }
    }

    private static void Report(List<Haul> hauls)
    {
        foreach (var remark in hauls.SelectMany(haul => haul.Remarks()))
            Output.Say(remark);

        string[] counted = ["directories", "new", "bookmarks", "new", "skipped"];
        var heading = Table.Heading(["source", .. counted.Select(Cell.Number), "from"]);
        Table.Print(hauls.Select(Row).Prepend(heading));
        Output.Flush();
    }

    private static Cell[] Row(Haul haul)
    {
        int[] counts = [haul.Snapshot.Directories.Count, haul.NewDirectories, haul.Snapshot.Bookmarks.Count, haul.NewBookmarks, haul.Skipped];
        return [haul.Source.Name, .. counts.Select(count => Cell.Number(count)), haul.ShownPath];
    }

    private static void Progress(string? text)
    {
        if (StandardPipe.Error.IsTerminal)
            Output.Aside($"\r\e[K{text}");
    }
}
