using System.Management.Automation;
using System.Management.Automation.Language;

namespace Bookmarks.PowerShell;

/// <summary>Tab completion for our commands.</summary>
internal sealed class Completer(BmProgram program, Names names, LineEditor? editor)
{
    private static readonly char[] Quotes = ['\'', '"'];

    /// <param name="cursor">Counted from the start of the whole input.</param>
    public List<CompletionResult> Offers(CommandAst command, string word, int cursor)
    {
        var length = cursor - command.Extent.StartOffset;
        var line = command.Extent.Text.PadRight(length)[..length];
        var verb = names.VerbOf(command.GetCommandName());
        if (verb != "cd")
            return KeepingWord(word, CompletionsFromBm(verb, line));

        // Use the history only if Set-Location has no completions. Otherwise a folder that completes at once would become one choice of
        // many.
        var arguments = line[Math.Min(length, command.CommandElements[0].Extent.Text.Length)..];
        var asBuiltin = @"Microsoft.PowerShell.Management\Set-Location" + arguments;
        var own = CommandCompletion.CompleteInput(asBuiltin, asBuiltin.Length, null).CompletionMatches;
        return own.Count > 0 ? [.. own] : KeepingWord(word, CompletionsFromBm("cd-history", line));
    }

    private static string CommonStart(string one, string other) =>
        one[..one.Zip(other).TakeWhile(pair => pair.First == pair.Second).Count()];

    /// <summary>
    /// Outside Windows, Tab runs PSReadLine's Complete, which replaces the word with the common prefix of all items, often just a parent
    /// folder. Adding the word itself as an item makes it list the items instead.
    /// </summary>
    private List<CompletionResult> KeepingWord(string word, List<CompletionResult> items)
    {
        if (items.Count < 2 || editor?.HandlersOf("Tab").Contains("Complete") != true)
            return items;

        var common = items.Select(item => item.CompletionText.Trim(Quotes)).Aggregate(CommonStart);
        var name = Path.GetFileName(word.Trim(Quotes));
        var isKept = common == "" || Path.GetFileName(common).Contains(name, StringComparison.OrdinalIgnoreCase);
        return isKept ? items : [.. items, new CompletionResult(word, " ", CompletionResultType.ParameterValue, " ")];
    }

    /// <summary>bm prints one item a line: the text to insert, the label and the tooltip, separated by tabs.</summary>
    private List<CompletionResult> CompletionsFromBm(string verb, string line) =>
    [
        .. program.CaptureQuietly(["complete", "powershell", verb, line]).Output.Split('\n')
            .Select(item => item.TrimEnd('\r').Split('\t'))
            .Where(parts => parts.Length == 3 && !parts.Contains(""))
            .Select(parts => new CompletionResult(parts[0], parts[1], CompletionResultType.ParameterValue, parts[2])),
    ];
}
