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

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.OneOf(ImportSource.All.Select(source => source.Name)), ArgumentKind.File];

    protected override ArgumentArity Arity => new(0, 2);

    protected override string ChoiceOperand => "source";

    protected override int Run(string[] operands, ParseResult flags, DaemonClient client)
    {
        var here = new ImportEnvironment(client.Locations.Home, ThisProcess.Variable);
        var wanted = operands.Length == 0 ? ImportSource.Discover(here) : Named(operands, here);
        if (wanted.Count == 0)
        {
            Output.Say("found no data of other tools; 'bm import SOURCE FILE' takes a file from anywhere");
            return ExitStatus.Done;
        }

        // One unreadable source does not hold up the others.
        var results = wanted.Select(found => Read(found.Source, found.Path, here)).OfType<ImportResult>().ToList();
        if (results.Count == 0)
            return ExitStatus.Failure;

        var dryRun = flags.GetValue(_dryRun);
        Progress(dryRun ? "comparing" : "saving");
        var outcomes = dryRun ? client.Local.Importer.Preview(results) : client.Local.Importer.Save(results);
        foreach (var (result, outcome) in results.Zip(outcomes))
            result.Outcome = outcome;

        // Back up at once: imported data is in no journal, so only a backup can bring it back after damage.
        if (!dryRun && outcomes.Any(outcome => outcome.NewDirectories + outcome.NewBookmarks > 0))
            BackUp(new DataDirectory(client.Locations));
        Progress(null);

        Report(results);
        if (dryRun)
            Output.Say("nothing was changed; without --dry-run this is imported");
        return results.Count == wanted.Count ? ExitStatus.Done : ExitStatus.Failure;
    }

    private static List<(ImportSource Source, string Path)> Named(string[] operands, ImportEnvironment here)
    {
        var source = ImportSource.Named(operands[0]);
        if (operands is [_, var file])
            return [(source, file == "-" ? "/dev/stdin" : here.Resolve(file))];

        var found = source.Locate(here).ToList();
        if (found.Count == 0)
            throw new BookmarksException($"found no data of: {source.Name}; name the file, as in 'bm import {source.Name} FILE'");
        return found;
    }

    private static ImportResult? Read(ImportSource source, string path, ImportEnvironment here)
    {
        using var disk = new DiskProbe();
        var builder = new ImportBuilder(here, DateTimeOffset.UtcNow.ToUnixTimeSeconds(), disk, rows => Progress($"reading {source.Name}: {rows} rows"));
        try
        {
            return new ImportResult(source, path, builder);
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            Progress(null);
            Output.Say($"cannot import as {source.Name}: {PathText.WithTilde(path, here.Home)}; {e.Message}");
            return null;
        }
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

    private static void Report(List<ImportResult> results)
    {
        foreach (var remark in results.SelectMany(result => result.Remarks()))
            Output.Say(remark);

        string[] counted = ["directories", "new", "bookmarks", "new", "skipped"];
        var heading = Table.Heading(["source", .. counted.Select(Cell.Number), "from"]);
        Table.Print(results.Select(Row).Prepend(heading));
        Output.Flush();
    }

    private static Cell[] Row(ImportResult result)
    {
        var (snapshot, outcome) = (result.Snapshot, result.Outcome);
        int[] counts = [snapshot.Directories.Count, outcome.NewDirectories, snapshot.Bookmarks.Count, outcome.NewBookmarks, result.Skipped];
        return [result.Source.Name, .. counts.Select(count => Cell.Number(count)), result.ShownPath];
    }

    private static void Progress(string? text)
    {
        if (StandardPipe.Error.IsTerminal)
            Output.Aside($"\r\e[K{text}");
    }
}
