using Bookmarks.Core;

namespace Bookmarks.Cli;

internal static class Help
{
    public const string Tagline = "jump to directories by a few letters, and bookmark them";

    private const int NameCells = 9;

    /// <summary>The everyday commands, as they are typed in this shell.</summary>
    public static IEnumerable<(string Line, string Effect)> InTheShell(ShellCommandNames shell)
    {
        if (shell.Jump is not null)
            yield return ($"{shell.Jump} shop api", "go to the best match of these words");

        var pickers = new[] { shell.Pick, KeyAsPrinted(shell.Key) }.OfType<string>().ToList();
        if (pickers.Count > 0)
            yield return (string.Join(", ", pickers), "choose from a list");

        yield return ($"{shell.Save} work", "save this directory as the bookmark 'work'");
        yield return (shell.GoTo("work/src"), "go to a bookmark, or below it");
        yield return ($"{shell.Print} work, {shell.Delete} work, {shell.List}", "print a bookmark, delete it, list them all");
    }

    public static int Print()
    {
        var shell = ShellCommandNames.Here;
        Output.Line($"bm: {Tagline}\n\nUsage: {shell.Bm} COMMAND [ARGUMENTS]");
        Section("Examples, in a shell that is set up", InTheShell(shell));
        foreach (var (title, verbs) in Verbs.Groups)
            Section(title, verbs.Select(create => create()).Where(verb => !verb.IsHidden).Select(verb => (verb.Name.PadRight(NameCells), Summary(verb, shell))));
        Output.Line(shell.Reword("\n'bm COMMAND --help' tells more, and 'bm --version' prints the version."));
        return ExitStatus.Done;
    }

    public static int Print(Verb verb, string program)
    {
        if (ShimOutput.TryRunAgain())
            return ExitStatus.Done;

        var shell = ShellCommandNames.Here;
        var inShell = program == "bm" && ShortForm(verb, shell) is { } name ? $"{name}{Usage(verb)[verb.Name.Length..]}\n       " : "";
        Output.Line($"{verb.Summary}\n\nUsage: {inShell}{shell.Translate(program)} {Usage(verb)}");
        Section("Keys", verb.Keys);
        Section("Flags", verb.Options.Select(option => (FlagText(option), option.Description!)));
        Section("Examples", Examples(verb, shell));
        if (ShimOutput.IsBeingRead)
            Output.Divert();
        return ExitStatus.Done;
    }

    /// <summary>The verb's summary, followed by its short name if it has one in this shell.</summary>
    public static string Summary(Verb verb, ShellCommandNames shell) => ShortForm(verb, shell) is { } name ? $"{verb.Summary} ({name})" : verb.Summary;

    public static string Usage(Verb verb) => $"{verb.Name}{(verb.Options.Any() ? " [FLAGS]" : "")} {verb.Operands}".TrimEnd();

    public static string FlagText(Flag option) => $"{string.Join(", ", option.Aliases.Append(option.Name))} {option.ValueName}".TrimEnd();

    private static string? ShortForm(Verb verb, ShellCommandNames shell)
    {
        var name = verb switch
        {
            JumpVerb => shell.Jump,
            PickVerb => shell.Pick,
            GoVerb => shell.Has("g") ? "g" : null,
            _ => BookmarkAction.All.Where(action => action.Verb == verb.Name).Select(shell.CommandFor).FirstOrDefault(),
        };
        return name == $"{shell.Bm} {verb.Name}" ? null : name;
    }

    private static IEnumerable<(string, string)> Examples(Verb verb, ShellCommandNames shell)
    {
        foreach (var (line, effect) in verb.Examples)
        {
            if (shell.Translate(line) is { } translated)
                yield return (translated, effect);
        }
    }

    /// <summary>Capitalises a key's name: alt-j becomes Alt-J.</summary>
    private static string? KeyAsPrinted(string? key) =>
        key is null ? null : string.Join('-', key.Split('-').Select(part => part is [>= 'a' and <= 'z', ..] ? char.ToUpper(part[0]) + part[1..] : part));

    private static void Section(string title, IEnumerable<(string Term, string Meaning)> entries)
    {
        var rows = entries.Select(entry => new Cell[] { "  " + entry.Term, ShellCommandNames.Here.Reword(entry.Meaning) }).ToList();
        if (rows.Count == 0)
            return;
        Output.Line($"\n{title}:");
        Table.Print(rows);
    }
}
