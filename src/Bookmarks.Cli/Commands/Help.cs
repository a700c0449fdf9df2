using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal static class Help
{
    public const string Tagline = "jump to directories by a few letters, and bookmark them";

    public static IReadOnlyList<(string Line, string Effect)> InTheShell { get; } =
    [
        ("j shop api", "go to the best match; again at once for the next one"),
        ("ji, Alt-J", "choose from a list"),
        ("s work", "save this directory as the bookmark 'work'"),
        ("g work/src", "go to a bookmark, or below it"),
        ("p work, d work, l", "print a bookmark, delete it, list them all"),
    ];

    public static int Print()
    {
        Output.Line($"bm: {Tagline}\n\nUsage: bm COMMAND [ARGUMENTS]");
        Section("Examples, in a shell that is set up", InTheShell);
        Section("Commands", Verbs.Listed.Select(verb => (verb.Name, verb.Summary)));
        Output.Line("\n'bm COMMAND --help' tells more, and 'bm --version' prints the version.");
        return ExitStatus.Done;
    }

    public static int Print(Verb verb, string program)
    {
        Output.Line($"{verb.Summary}\n\nUsage: {program} {Usage(verb)}");
        Section("Flags", verb.Options.Select(option => (Spelling(option), option.Description!)));
        Section("Examples", verb.Examples);
        if (ThisProcess.Variable("BM_SHIM") is not null)
            Output.Divert();
        return ExitStatus.Done;
    }

    public static string Usage(Verb verb) => $"{verb.Name}{(verb.Options.Any() ? " [FLAGS]" : "")} {verb.Operands}".TrimEnd();

    public static string Spelling(Option option) => $"{string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}".TrimEnd();

    private static void Section(string title, IEnumerable<(string Term, string Meaning)> entries)
    {
        var rows = entries.Select(entry => new Cell[] { "  " + entry.Term, entry.Meaning }).ToList();
        if (rows.Count == 0)
            return;
        Output.Line($"\n{title}:");
        Table.Print(rows);
    }
}
