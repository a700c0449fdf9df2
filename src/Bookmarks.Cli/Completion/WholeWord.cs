using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Spells an offer for a shell in which quotes cannot start inside a word.</summary>
internal static class WholeWord
{
    /// <summary>With a ~ if the rest needs no quotes, and otherwise in full, since a quoted ~ is not home to every command.</summary>
    public static string Of(CompletionItem offer, Shell shell)
    {
        var full = PathText.ExpandTilde(offer.Text, ThisProcess.Home);
        if (PathText.WithTilde(full, ThisProcess.Home) is ['~', '/', .. var rest] && shell.Quote(rest) == rest)
            return "~/" + rest;
        return shell.Quote(full);
    }
}
