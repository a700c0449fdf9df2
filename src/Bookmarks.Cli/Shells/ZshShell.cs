using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class ZshShell() : BourneShell("zsh", "zsh", "zsh")
{
    public override bool RecordsAtPrompt => false;

    public override string RcPath(string home) => $"{Locations.Base("ZDOTDIR") ?? home}/.zshrc";

    /// <summary>Each item is a line of the insertion, a tab and the label.</summary>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        foreach (var (item, label) in items.Zip(CompletionItem.Labels(items)))
        {
            var insertion = word.IsInQuotes
                ? QuoteInside(word.OpenQuote, item.Text)
                : Insertion(item, word) + (item.IsFinished ? " " : "");
            Output.Line($"{insertion}\t{label}");
        }
    }
}
