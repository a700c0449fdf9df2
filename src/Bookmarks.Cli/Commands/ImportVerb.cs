using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class ImportVerb : Verb
{
    private const string OwnSource = "bookmarks";

    private readonly Option<bool> _dryRun;
    private readonly Option<bool> _replace;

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

    protected override int Run(string[] operands, ParseResult flags, DaemonClient client)
    {
        var here = new ImportEnvironment(ThisProcess.Home, ThisProcess.Variable);
        var wanted = operands.Length == 0 ? ImportSource.Discover(here) : Named(operands, here);
        if (flags.GetValue(_replace) && wanted is not [({ Name: OwnSource }, _)])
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

        var dryRun = flags.GetValue(_dryRun);
        if (flags.GetValue(_replace))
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

    private static List<(ImportSource Source, string Path)> Named(string[] operands, ImportEnvironment here)
    {
        if (ImportSource.All.FirstOrDefault(known => known.Name == operands[0]) is not { } source)
            return operands is [var path] && IsOwnFile(here.Resolve(path)) ? Named([OwnSource, path], here) : throw UnknownSource(operands[0], here);
        if (operands is [_, var file])
            return [(source, file == "-" ? "/dev/stdin" : here.Resolve(file))];

        var found = source.Locate(here).ToList();
        if (found.Count == 0)
            throw new BookmarksException($"found no data of: {source.Name}; name the file, as in 'bm import {source.Name} FILE'");
        return found;
    }

    private static bool IsOwnFile(string path) =>
        File.Exists(path) && (InputFile.Peek(path).FirstOrDefault()?.StartsWith(ExportFormat.Magic, StringComparison.Ordinal) ?? false);

    private static BookmarksException UnknownSource(string word, ImportEnvironment here)
    {
        var sources = $"use one of {string.Join(", ", ImportSource.All.Select(source => source.Name))}";
        var advice = File.Exists(here.Resolve(word))
            ? $"that file is no export of bm; for a backup, use 'bm restore'; for another tool's file, name the tool first, and {sources}"
            : sources;
        return BookmarksException.Usage($"unknown source: {word}; {advice}");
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
        foreach (var line in change.Describe(path => PathText.WithTilde(path, client.Locations.Home)))
            Output.Line(Printable.Escape(line));
        Output.Flush();
        var outcome = dryRun ? "nothing was changed; without --dry-run this is done" : "'bm undo' reverses all of this";
        Output.Say(change.IsEmpty() ? "the bookmarks already equal the file's" : outcome);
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
