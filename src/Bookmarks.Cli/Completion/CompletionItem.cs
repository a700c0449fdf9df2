using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>One candidate for Tab completion.</summary>
/// <param name="Text">Replaces the whole word.</param>
/// <param name="AlternativeText">Another text for the same directory that does not start with the typed word. fish needs it.</param>
internal sealed record CompletionItem(string Text, string? Description = null, string? AlternativeText = null)
{
    /// <summary>The directory's path, if <see cref="Text"/> is not that path.</summary>
    public string? Place { get; init; }

    /// <summary>Whether a space follows the item. None follows a '/', so that the user can type on.</summary>
    public bool IsFinished => !Text.EndsWith('/');

    public bool IsFlag => Text.StartsWith("--", StringComparison.Ordinal);

    /// <summary>The text that a completion menu shows.</summary>
    public string Shown => Printable.Escape(PathText.WithTilde(Text, ThisProcess.Home));

    /// <summary>The items that start with the word exactly or, if none does, ignoring case and accents.</summary>
    public static List<CompletionItem> Starting(string word, IEnumerable<CompletionItem> items)
    {
        var all = items.DistinctBy(item => item.Text).ToList();
        if (all.FindAll(item => item.Text.StartsWith(word, StringComparison.Ordinal)) is [_, ..] exact)
            return exact;

        var folded = Folding.FoldToString(word);
        return all.FindAll(item => Folding.FoldToString(item.Text).StartsWith(folded, StringComparison.Ordinal));
    }

    /// <summary>The items with their descriptions in a column, for shells that do not lay those out.</summary>
    public static List<string> Labels(List<CompletionItem> items)
    {
        var width = items.Where(item => item.Description is not null).Select(item => Cells.Width(item.Shown)).DefaultIfEmpty().Max();
        return items.ConvertAll(item => item.Description is null
            ? item.Shown
            : $"{item.Shown}{Cells.Gap(item.Shown, width)}  -- {Printable.Escape(item.Description)}");
    }

    public CompletionItem Unfinished() => IsFinished ? this with { Text = Text + "/", AlternativeText = AlternativeText is null ? null : AlternativeText + "/" } : this;
}
