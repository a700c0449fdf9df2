using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class ZshShell() : BourneShell("zsh", "zsh", "zsh")
{
    public override bool RecordsAtPrompt => false;

    public override string RcPath(string home) => $"{Locations.Base("ZDOTDIR") ?? home}/.zshrc";

    /// <summary>Each offer is a line of the insertion, a tab and the label.</summary>
    public override void PrintCompletions(List<CompletionItem> offers, ShellWord word, string[] extra)
    {
        foreach (var (offer, label) in offers.Zip(CompletionItem.Labels(offers)))
        {
            var insertion = word.IsInQuotes
                ? QuoteInside(word.OpenQuote, offer.Text)
                : Insertion(offer, word) + (offer.IsFinished ? " " : "");
            Output.Line($"{insertion}\t{label}");
        }
    }
}
