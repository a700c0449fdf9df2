using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>One thing that Tab offers.</summary>
/// <param name="Text">Replaces the whole word.</param>
/// <param name="Unmistakable">The same place, spelt so that it does not start with the typed word.</param>
internal sealed record CompletionItem(string Text, string? Description = null, string? Unmistakable = null)
{
    /// <summary>The path that it stands for, where <see cref="Text"/> is not that.</summary>
    public string? Place { get; init; }

    /// <summary>One that ends with '/' invites more typing, so no space follows it.</summary>
    public bool IsFinished => !Text.EndsWith('/');

    /// <summary>As a list of offers shows it.</summary>
    public string Shown => Printable.Escape(PathText.WithTilde(Text, ThisProcess.Home));

    /// <summary>Those that start with the word as typed or, if none does, ignoring case and accents.</summary>
    public static List<CompletionItem> Starting(string word, IEnumerable<CompletionItem> offers)
    {
        var all = offers.DistinctBy(offer => offer.Text).ToList();
        if (all.FindAll(offer => offer.Text.StartsWith(word, StringComparison.Ordinal)) is [_, ..] exact)
            return exact;

        var folded = Folding.FoldToString(word);
        return all.FindAll(offer => Folding.FoldToString(offer.Text).StartsWith(folded, StringComparison.Ordinal));
    }

    /// <summary>The offers with their descriptions in a column, for shells that do not lay those out.</summary>
    public static List<string> Labels(List<CompletionItem> offers)
    {
        var width = offers.Where(offer => offer.Description is not null).Select(offer => Cells.Width(offer.Shown)).DefaultIfEmpty().Max();
        return offers.ConvertAll(offer => offer.Description is null
            ? offer.Shown
            : $"{offer.Shown}{Cells.Gap(offer.Shown, width)}  -- {Printable.Escape(offer.Description)}");
    }

    public CompletionItem Unfinished() => IsFinished ? this with { Text = Text + "/" } : this;
}
