using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Quotes a completion item for a shell in which quotes cannot start inside a word.</summary>
internal static class WholeWord
{
    /// <summary>Uses ~ only if the rest needs no quotes, since not every command expands a quoted ~.</summary>
    public static string Of(CompletionItem item, Shell shell)
    {
        var full = PathText.ExpandTilde(item.Text, ThisProcess.Home);
        if (PathText.WithTilde(full, ThisProcess.Home) is ['~', '/', .. var rest] && shell.Quote(rest) == rest)
            return "~/" + rest;
        return shell.Quote(full);
    }
}
