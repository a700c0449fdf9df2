using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class ZshShell() : BourneShell("zsh", "zsh", "zsh")
{
    public override bool RecordsAtPrompt => false;

    public override ShimGenerator Generator => new ZshShimGenerator(this);

    public override ReservedNames Reserved => new("fi select coproc repeat foreach typeset declare export");

    public override string RcPath(string home) => $"{RcFolder(home)}/.zshrc";

    /// <summary>Includes the files that a release which did not ask zsh may have chosen.</summary>
    public override IEnumerable<string> PossibleRcPaths(string home) =>
        new[] { RcFolder(home), Locations.Base("ZDOTDIR") ?? home, home }.Distinct().Select(folder => folder + "/.zshrc");

    /// <summary>zsh reads FILE.zwc in place of a file if it is newer and from the same zsh, and so saves the parsing.</summary>
    public override void Install(ShimOptions shim, string folder)
    {
        var path = ShimPath(folder);
        var before = FileStamp.Of(path);
        base.Install(shim, folder);
        if (FileStamp.Of(path) != before)
            File.Delete(path + ".zwc");
        if (File.Exists(path + ".zwc") || SearchPath.Find("zsh") is not { } zsh)
            return;

        // Under another name first, so that a shell that is starting never reads half of it.
        var staged = $"{path}.{Environment.ProcessId}.zwc";
        if (Processes.OutputOf(zsh, ["-fc", "zcompile -UR \"$1\" \"$2\" && echo done", "zsh", staged, path], ThisProcess.Home) == "done\n")
            File.Move(staged, path + ".zwc", overwrite: true);
    }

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

    /// <summary>Only zsh can tell: .zshenv may set ZDOTDIR without exporting it. The NUL separates the answer from whatever that file prints.</summary>
    private static string RcFolder(string home)
    {
        var printed = SearchPath.Find("zsh") is { } zsh ? Processes.OutputOf(zsh, ["-c", @"printf '\0%s\0' ""${ZDOTDIR-}"""], home) : null;
        var told = printed?.Split('\0') is [.., var value, _] && PathText.IsAbsolute(value) ? PathText.Tidy(value) : null;
        var folder = told ?? Locations.Base("ZDOTDIR") ?? home;

        // An editor's terminal points ZDOTDIR at a temporary folder of its own, and names the user's in USER_ZDOTDIR.
        return folder == Locations.Base("ZDOTDIR") ? Locations.Base("USER_ZDOTDIR") ?? folder : folder;
    }
}
