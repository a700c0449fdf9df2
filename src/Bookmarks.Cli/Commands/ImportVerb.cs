using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class ImportVerb : Verb
{
    private const string OwnSource = "bookmarks";

    private readonly Flag _dryRun;
    private readonly Flag _replace;

    public ImportVerb()
        : base("import", "[SOURCE] [FILE]", "Bring in history and bookmarks from other tools; alone, from all that it finds")
    {
        _dryRun = Flag("--dry-run", "only show what would come in", "-n");
        _replace = Flag("--replace", "for a file of 'bm export': make the bookmarks equal to the file's, and delete the others");
    }

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("bm import --dry-run", "see what there is"),
        ("bm import z ~/old/.z", "one file; Tab, or a wrong name, lists the sources"),
        ("bm import bash-history", "the directories in your cd commands"),
        ("bm import aliases ~/.zshrc", "your cd aliases, as bookmarks"),
        ("bm import ~/dotfiles/bookmarks.txt", "an export from another machine"),
    ];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.OneOf(ImportSource.All.Select(source => source.Name)), ArgumentKind.File];

    protected override ArgumentArity Arity => new(0, 2);

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var here = new ImportEnvironment(ThisProcess.Home, ThisProcess.Variable);
        var replace = flags.Has(_replace);
        var wanted = operands switch
        {
            [] => ImportSource.Discover(here),
            [var word] when MeansFile(word, replace, here) => [OwnFile(word, here)],
            _ => Named(operands, here),
        };
        if (replace && wanted is not [({ Name: OwnSource }, _)])
            throw Misuse("--replace needs a file of 'bm export'");
        if (wanted.Count == 0)
        {
            Output.Say("found no data of other tools; 'bm import SOURCE FILE' takes a file from anywhere");
            return ExitStatus.Done;
        }

        // One unreadable source does not hold up the others.
        var results = wanted.Select(found => Read(found.Source, found.Path, here)).OfType<ImportResult>().ToList();
        if (results.Count == 0)
            return ExitStatus.Failure;

        var dryRun = flags.Has(_dryRun);
        if (replace)
            return Replace(results[0], dryRun, client);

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

    /// <summary>Whether a lone operand is a file, rather than a source's name or a misspelling of one.</summary>
    private static bool MeansFile(string word, bool replace, ImportEnvironment here)
    {
        if (ImportSource.All.Any(source => source.Name == word))
            return false;

        var looksLikePath = word.AsSpan().ContainsAny(@"./\");
        return replace || looksLikePath || Path.Exists(PathOf(word, here));
    }

    private static string PathOf(string file, ImportEnvironment here) => file == "-" ? "/dev/stdin" : here.Resolve(file);

    private static (ImportSource Source, string Path) OwnFile(string file, ImportEnvironment here)
    {
        var path = PathOf(file, here);
        if (OwnFormat.Fault(path) is { } fault)
            throw BookmarksException.Usage($"cannot import: {PathText.WithTilde(path, here.Home)}; {fault}");
        return (ImportSource.Named(OwnSource), path);
    }

    private static List<(ImportSource Source, string Path)> Named(string[] operands, ImportEnvironment here)
    {
        if (ImportSource.All.FirstOrDefault(known => known.Name == operands[0]) is not { } source)
            throw BookmarksException.Usage($"unknown source: {operands[0]}; use one of {ImportSource.Names}");
        if (operands is [_, var file])
            return [(source, PathOf(file, here))];

        var found = source.Locate(here).ToList();
        if (found.Count == 0)
            throw new BookmarksException($"found no data of: {source.Name}; name the file, as in 'bm import {source.Name} FILE'");
        return found;
    }

    /// <summary>A line that cannot be read would delete its bookmark, so such a file is refused as a whole.</summary>
    private static int Replace(ImportResult file, bool dryRun, DaemonClient client)
    {
        Progress(null);
        if (file.Skipped > 0)
            throw new BookmarksException($"nothing was changed, because the file has lines that cannot be read; {file.Remarks()[0]}");
        if (file.Snapshot.Bookmarks.Count == 0)
            throw new BookmarksException($"nothing was changed, because the file has no bookmarks: {file.ShownPath}");

        var change = client.Local.Importer.Replace(file, dryRun);
        if (change.IsEmpty())
        {
            Output.Say("the bookmarks already equal the file's");
            return ExitStatus.Done;
        }

        if (dryRun)
            Output.Say("dry run, so nothing is changed; without --dry-run, these would be the changes:");
        foreach (var line in change.Describe(path => PathText.WithTilde(path, client.Locations.Home)))
            Output.Line(Printable.Escape(line));
        Output.Flush();
        if (!dryRun)
            Output.Say("'bm undo' reverses all of this");
        return ExitStatus.Done;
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
        var heading = Table.Heading(["source", .. counted.Select(Cell.Number), "from", ""]);
        Table.Print(results.Select(Row).Prepend(heading));
        Output.Flush();
    }

    private static Cell[] Row(ImportResult result)
    {
        var (snapshot, outcome) = (result.Snapshot, result.Outcome);
        int[] counts = [snapshot.Directories.Count, outcome.NewDirectories, snapshot.Bookmarks.Count, outcome.NewBookmarks, result.Skipped];
        return [result.Source.Name, .. counts.Select(count => Cell.Number(count)), result.ShownPath, ShellCommandNames.Here.Reword(result.MissingRemark)];
    }

    private static void Progress(string? text)
    {
        if (StandardPipe.Error.IsTerminal)
            Output.Aside($"\r\e[K{text}");
    }
}
