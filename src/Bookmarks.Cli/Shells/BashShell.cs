using Bookmarks.Core;

namespace Bookmarks.Cli;

internal sealed class BashShell() : BourneShell("bash", "bash", "bash")
{
    /// <summary>Values of COMP_TYPE.</summary>
    private const string Listing = "63", Cycling = "37";

    private const string Bashrc = ".bashrc";
    private const string SharedProfile = ".profile";

    /// <summary>A login bash reads the first of these that is there, and never .bashrc.</summary>
    private static readonly string[] LoginFiles = [".bash_profile", ".bash_login", SharedProfile];

    public override ShimGenerator Generator => new BashShimGenerator(this);

    public override ReservedNames Reserved => new("fi select coproc typeset declare export");

    /// <summary>The file that a new terminal reads comes first.</summary>
    /// <param name="terminalsLogIn">Whether terminals start a login shell, as those of macOS do.</param>
    public static List<string> StartupFiles(string home, bool terminalsLogIn)
    {
        var bashrc = $"{home}/{Bashrc}";
        if (!terminalsLogIn)
            return [bashrc];

        // A new .bash_profile would hide the other two.
        var login = LoginFiles.Select(name => $"{home}/{name}").FirstOrDefault(File.Exists) ?? $"{home}/{LoginFiles[0]}";
        return File.Exists(bashrc) ? [login, bashrc] : [login];
    }

    public override string RcPath(string home) => RcPaths(home).First();

    public override IEnumerable<string> RcPaths(string home) => StartupFiles(home, OperatingSystem.IsMacOS());

    public override IEnumerable<string> PossibleRcPaths(string home) => LoginFiles.Append(Bashrc).Select(name => $"{home}/{name}");

    /// <summary>Guards the line in .profile. sh reads that file too and cannot parse the shim, even where sh is bash.</summary>
    public override string OnlyForThisShell(string line, string rc) =>
        PathText.Name(rc) == SharedProfile ? $"case ${{BASH-}} in */bash) {line} ;; esac" : line;

    /// <param name="extra">What readline will replace, which starts after a : or = in the word, and COMP_TYPE.</param>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        var kept = KeptByReadline(word, replaced: extra.ElementAtOrDefault(0) ?? word.Raw);
        var mode = extra.ElementAtOrDefault(1);
        if (kept != "")
            items = [.. items.Select(item => StartingWith(kept, item)).OfType<CompletionItem>().DistinctBy(item => item.Text)];
        if (mode == Listing && items.Count > 1)
        {
            CompletionItem.Labels(items).ForEach(Output.Line);
            return;
        }

        foreach (var item in items)
            Output.Line(kept == "" ? Replacement(item, word) : Quote(item.Text[kept.Length..]));

        // Add a blank item. Readline would otherwise replace the typed word with the common prefix of the items.
        var allExtendTheWord = word.Text != "" && items.TrueForAll(item => item.Text.StartsWith(word.Text, StringComparison.Ordinal));
        if (mode != Cycling && items.Count > 1 && !allExtendTheWord)
            Output.Line(" ");
    }

    /// <summary>Readline keeps the start of the word, so cut the path to begin with that text. The result works as a query for the path.</summary>
    private static CompletionItem? StartingWith(string kept, CompletionItem item)
    {
        if (item.Text.StartsWith(kept, StringComparison.Ordinal))
            return item;

        var at = item.Text.LastIndexOf(kept, StringComparison.OrdinalIgnoreCase);
        return at < 0 ? null : new CompletionItem(kept + item.Text[(at + kept.Length)..], item.Shown);
    }

    /// <summary>The start of the word that stays on the line, without its quoting.</summary>
    private string KeptByReadline(ShellWord word, string replaced)
    {
        if (word.IsInQuotes || !word.Raw.EndsWith(replaced, StringComparison.Ordinal))
            return "";
        return ShellWords.Split(word.Raw[..^replaced.Length], this)[^1].LastOrDefault()?.Text ?? "";
    }

    private string Replacement(CompletionItem item, ShellWord word)
    {
        if (!word.IsInQuotes)
            return Insertion(item, word);

        var quote = word.OpenQuote == ShellWord.DollarQuote ? '\'' : word.OpenQuote;
        return quote + QuoteInside(word.OpenQuote, item.Text) + quote;
    }
}
