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

    /// <summary>sh reads .profile too, and cannot parse the shim even where it is bash under another name.</summary>
    public override string OnlyForThisShell(string line, string rc) =>
        PathText.Name(rc) == SharedProfile ? $"case ${{BASH-}} in */bash) {line} ;; esac" : line;

    /// <param name="extra">What readline will replace, which starts after a : or = in the word, and COMP_TYPE.</param>
    public override void PrintCompletions(List<CompletionItem> offers, ShellWord word, string[] extra)
    {
        var kept = KeptByReadline(word, replaced: extra.ElementAtOrDefault(0) ?? word.Raw);
        var mode = extra.ElementAtOrDefault(1);
        if (kept != "")
            offers = [.. offers.Select(offer => StartingWith(kept, offer)).OfType<CompletionItem>().DistinctBy(offer => offer.Text)];
        if (mode == Listing && offers.Count > 1)
        {
            CompletionItem.Labels(offers).ForEach(Output.Line);
            return;
        }

        foreach (var offer in offers)
            Output.Line(kept == "" ? Replacement(offer, word) : Quote(offer.Text[kept.Length..]));

        // Readline replaces the word with what all offers have in common, unless that is nothing.
        var allExtendTheWord = word.Text != "" && offers.TrueForAll(offer => offer.Text.StartsWith(word.Text, StringComparison.Ordinal));
        if (mode != Cycling && offers.Count > 1 && !allExtendTheWord)
            Output.Line(" ");
    }

    /// <summary>A path cannot replace the start of the word, so it is offered from that text on, which is a query that finds it.</summary>
    private static CompletionItem? StartingWith(string kept, CompletionItem offer)
    {
        if (offer.Text.StartsWith(kept, StringComparison.Ordinal))
            return offer;

        var at = offer.Text.LastIndexOf(kept, StringComparison.OrdinalIgnoreCase);
        return at < 0 ? null : new CompletionItem(kept + offer.Text[(at + kept.Length)..], offer.Shown);
    }

    /// <summary>The start of the word that stays on the line, without its quoting.</summary>
    private string KeptByReadline(ShellWord word, string replaced)
    {
        if (word.IsInQuotes || !word.Raw.EndsWith(replaced, StringComparison.Ordinal))
            return "";
        return ShellWords.Split(word.Raw[..^replaced.Length], this)[^1].LastOrDefault()?.Text ?? "";
    }

    private string Replacement(CompletionItem offer, ShellWord word)
    {
        if (!word.IsInQuotes)
            return Insertion(offer, word);

        var quote = word.OpenQuote == ShellWord.DollarQuote ? '\'' : word.OpenQuote;
        return quote + QuoteInside(word.OpenQuote, offer.Text) + quote;
    }
}
