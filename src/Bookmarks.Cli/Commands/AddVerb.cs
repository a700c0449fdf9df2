using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class AddVerb : Verb
{
    private readonly Flag _default;
    private readonly Flag _temp;
    private readonly Flag _each;
    private readonly Flag _note;

    public AddVerb()
        : base("add", "[NAME [DIR]]", "Save a bookmark; NAME defaults to the folder's name, DIR to here")
    {
        _default = Flag("--default", "make it where a jump without words goes");
        _note = Value("--note", "TEXT", "a note, shown in lists and searchable in the picker");
        _temp = Flag("--temp", "for this shell only");
        _each = Flag("--each", "take DIR... and save each under its own name, never over another");
    }

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("s", "this directory, under its own name"),
        ("s logs /var/log --note 'needs sudo'", "another one, with a note"),
        ("bm add --each ~/work/*/", "every project"),
    ];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Bookmark, ArgumentKind.Folder];

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrMore;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var each = flags.Has(_each);
        if (each && operands.Length == 0)
            throw Misuse("missing argument: DIR...");
        if (!each && operands.Length > 2)
            throw Misuse($"unexpected argument: {operands[2]}");
        if (each && flags.Has(_default))
            throw Misuse("flags do not combine: --each and --default");
        if (!each && operands is [var path, ..] && !PathResolver.IsPlainName(path) && Directory.Exists(PathText.Resolve(ThisProcess.Directory, path)))
            throw BookmarksException.Usage($"bad bookmark name: '{path}'; {BookmarkName.Fault(path)}; the name comes first, as in '{NameFirst(operands)}'");

        var report = client.Add(new AddRequest
        {
            Name = each ? null : operands.ElementAtOrDefault(0),
            Path = each ? null : operands.ElementAtOrDefault(1),
            Each = each ? operands : null,
            Note = flags.Value(_note),
            Default = flags.Has(_default),
            Temp = flags.Has(_temp),
            Variables = CallerEnvironment.VariablesIn(operands),
        });
        return Output.Tell(each ? report : WithGoToHint(report, operands));
    }

    private static string NameFirst(string[] operands)
    {
        var (path, name) = (operands[0], operands.ElementAtOrDefault(1));
        var shell = Shell.Here ?? Shell.Bash;
        var folder = PathText.Resolve(ThisProcess.Directory, path);
        var quoted = PathText.WithTilde(folder, ThisProcess.Home) is ['~', '/', .. var rest] ? "~/" + shell.Quote(rest) : shell.Quote(folder);
        return $"{ListVerb.Save} {shell.Quote(BookmarkName.From(name ?? PathText.Name(folder)))} {quoted}";
    }

    /// <summary>Adds how to go to the bookmark if g is another command in this shell, since the user would otherwise try g.</summary>
    private static Report WithGoToHint(Report report, string[] operands)
    {
        if (!ShellCommandNames.Here.IsTaken("g") || report.Done.Count == 0)
            return report;

        var name = operands.FirstOrDefault() ?? BookmarkName.From(PathText.Name(ThisProcess.Directory));
        var line = ShellCommandNames.Here.GoTo(Shell.Here?.Quote(name) ?? name);
        return report with { Done = [.. report.Done.SkipLast(1), $"{report.Done[^1]}; go there with '{line}'"] };
    }
}
