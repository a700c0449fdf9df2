using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Prints completion items in the form that one shell's shim reads.</summary>
/// <param name="word">The word that is being completed.</param>
/// <param name="extra">What the shim passed to <c>bm complete</c> after the line.</param>
internal sealed class CompletionOutput(Shell shell, ShellWord word, string[] extra)
{
    /// <summary>Values of bash's COMP_TYPE.</summary>
    private const string Listing = "63", Cycling = "37";

    public IEnumerable<string> For(List<CompletionItem> items) => shell.Completions switch
    {
        CompletionFormat.Readline => ForReadline(items).Select(line => line + "\n"),
        CompletionFormat.Zsh => items.Zip(CompletionItem.Labels(items), (item, label) => $"{ForZsh(item)}\t{label}\n"),
        CompletionFormat.Fish => ForFish(items),
        CompletionFormat.PowerShell => items.Select(item => Row(item.IsFlag ? item.Text : WholeWord(item), item, item.Text)),
        CompletionFormat.Nushell => items.Where(item => Quoting.IsUtf8(item.Text)).Select(item => Row(WholeWord(item), item)),
        CompletionFormat.Xonsh => items.Select(item => Row(WholeWord(item) + Ending(item), item)),
        // Elvish quotes the word itself.
        CompletionFormat.Elvish => items.Zip(CompletionItem.Labels(items), (item, label) => $"{label}\t{item.Text}\0"),
        _ => items.Select(BareWord).Where(Quoting.IsPlain).Distinct().Select(text => text + "\n"),
    };

    private static string Row(string insertion, CompletionItem item, string defaultDescription = "") =>
        $"{insertion}\t{item.Shown}\t{Printable.Escape(item.Description ?? defaultDescription)}\n";

    private static string Ending(CompletionItem item) => item.IsFinished ? " " : "";

    private static bool Contains(string text, string part) => text.Contains(part, StringComparison.OrdinalIgnoreCase);

    /// <summary>Readline keeps the start of the word, so cut the path to begin with that text. The result works as a query for the path.</summary>
    private static CompletionItem? StartingWith(string kept, CompletionItem item)
    {
        if (item.Text.StartsWith(kept, StringComparison.Ordinal))
            return item;

        var at = item.Text.LastIndexOf(kept, StringComparison.OrdinalIgnoreCase);
        return at < 0 ? null : new CompletionItem(kept + item.Text[(at + kept.Length)..], item.Shown);
    }

    /// <summary>Writes the path as PARENT/TYPED/../NAME, so that fish keeps an item that matched only by accent or as a typo.</summary>
    private static string ThroughName(CompletionItem item, string name)
    {
        var path = item.Place ?? item.Text.TrimEnd('/');
        if (!PathText.IsAbsolute(path) || PathText.Parent(path) is not { } parent)
            return item.Text;
        return PathText.Join(parent, $"{name}/../{PathText.Name(path)}{(item.IsFinished ? "" : "/")}");
    }

    /// <summary>The extra arguments are what readline will replace, which starts after a : or = in the word, and COMP_TYPE.</summary>
    private List<string> ForReadline(List<CompletionItem> items)
    {
        var kept = KeptByReadline(replaced: extra.ElementAtOrDefault(0) ?? word.Raw);
        var mode = extra.ElementAtOrDefault(1);
        if (kept != "")
            items = [.. items.Select(item => StartingWith(kept, item)).OfType<CompletionItem>().DistinctBy(item => item.Text)];
        if (mode == Listing && items.Count > 1)
            return CompletionItem.Labels(items);

        var lines = items.ConvertAll(item => kept == "" ? ReadlineReplacement(item) : shell.Quote(item.Text[kept.Length..]));

        // Add a blank item. Readline would otherwise replace the typed word with the common prefix of the items.
        var allExtendTheWord = word.Text != "" && items.TrueForAll(item => item.Text.StartsWith(word.Text, StringComparison.Ordinal));
        if (mode != Cycling && items.Count > 1 && !allExtendTheWord)
            lines.Add(" ");
        return lines;
    }

    /// <summary>The start of the word that stays on the line, without its quoting.</summary>
    private string KeptByReadline(string replaced)
    {
        if (word.IsInQuotes || !word.Raw.EndsWith(replaced, StringComparison.Ordinal))
            return "";
        return ShellWords.Split(word.Raw[..^replaced.Length], shell)[^1].LastOrDefault()?.Text ?? "";
    }

    private string ReadlineReplacement(CompletionItem item)
    {
        var quote = word.OpenQuote == ShellWord.DollarQuote ? '\'' : word.OpenQuote;
        return word.IsInQuotes ? quote + Quoting.BashInside(word.OpenQuote, item.Text) + quote : Insertion(item);
    }

    private string ForZsh(CompletionItem item) => word.IsInQuotes ? Quoting.BashInside(word.OpenQuote, item.Text) : Insertion(item) + Ending(item);

    /// <summary>
    /// fish filters items by the typed word, so each must contain it. If the shim passes "erase", it can delete that word first,
    /// and a lone tab as the first item tells it to.
    /// </summary>
    private IEnumerable<string> ForFish(List<CompletionItem> items)
    {
        var name = PathText.Name(word.Text);
        var erases = extra.Contains("erase") && items.Exists(item => !Contains(item.Text, name));
        if (erases)
            yield return "\t\0";

        // If any item starts with the word, fish drops those that only contain it. So either all texts start with the word, or none does.
        var staysAsItIs = erases || items.TrueForAll(item => item.Text.StartsWith(word.Text, StringComparison.OrdinalIgnoreCase));
        foreach (var item in items)
        {
            var text = staysAsItIs ? item.Text : Contains(item.Text, name) ? item.AlternativeText ?? item.Text : ThroughName(item, name);
            yield return $"{text.Replace('\t', Printable.TabSymbol)}\t{Printable.Escape(item.Description ?? "")}\0";
        }
    }

    /// <summary>tcsh splits items at blanks and drops those that do not start with the word, so a directory is given by its name alone.</summary>
    private string BareWord(CompletionItem item) =>
        item.Text.StartsWith(word.Text, StringComparison.Ordinal) ? item.Text.TrimEnd('/') : PathText.Name(item.Text.TrimEnd('/'));

    /// <summary>For a shell in which quotes cannot start inside a word. Not every command expands a quoted ~.</summary>
    private string WholeWord(CompletionItem item)
    {
        var full = PathText.ExpandTilde(item.Text, ThisProcess.Home);
        var withTilde = PathText.WithTilde(full, ThisProcess.Home);
        var isPlainBelowHome = withTilde is ['~', '/', .. var rest] && shell.Quote(rest) == rest;
        return isPlainBelowHome ? withTilde : shell.Quote(full);
    }

    /// <summary>Quotes the item. Keeps what was typed up to the last '/', which may be a ~ or a variable that must stay unquoted.</summary>
    private string Insertion(CompletionItem item)
    {
        var head = word.Text[..(word.Text.LastIndexOf('/') + 1)];
        var rawHead = word.Raw[..(word.Raw.LastIndexOf('/') + 1)];
        var extendsHead = head != "" && item.Text.Length > head.Length && item.Text.StartsWith(head, StringComparison.Ordinal);
        if (extendsHead && ShellWords.Split(rawHead, shell)[^1] is [{ IsInQuotes: false }])
            return rawHead + shell.Quote(item.Text[head.Length..]);
        if (PathText.WithTilde(item.Text, ThisProcess.Home) is ['~', '/', .. var rest])
            return rest == "" ? "~/" : "~/" + shell.Quote(rest);
        return shell.Quote(item.Text);
    }
}
