using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>
/// <c>bm complete SHELL VERB LINE</c>: what the shims call on Tab. LINE ends at the cursor, and VERB is the bm
/// command that its first word stands for. Prints the offers in the form that the shell's own completion takes.
/// </summary>
internal sealed class Completion(Shell shell, ShellWord word)
{
    public static int Run(string[] arguments, Client client)
    {
        if (arguments is not [var name, var verb, var line, .. var extra])
            throw BookmarksException.Usage("missing argument: SHELL VERB LINE; this command is for the shims");

        var shell = Shell.Named(name);
        var words = ShellWords.Split(line, shell)[^1];
        if (words is [] || !line.EndsWith(words[^1].Raw, StringComparison.Ordinal) || (line[^1] == ' ' && !words[^1].Raw.EndsWith(' ')))
            words.Add(new ShellWord("", "", '\0', 0));

        using var disk = new DiskProbe();
        disk.BeginRequest();
        List<string> before = [.. verb == "bm" ? [] : verb.Split(' '), .. words.Skip(1).SkipLast(1).Select(w => w.Text)];
        var offers = new Completer(client, disk).Offers(before, words[^1].Text).ToList();
        new Completion(shell, words[^1]).Print(offers, extra);
        return ExitStatus.Done;
    }

    private void Print(List<Offer> offers, string[] extra)
    {
        if (shell == Shell.Bash)
            ForBash(offers, extra.ElementAtOrDefault(0) ?? word.Raw, listing: extra.ElementAtOrDefault(1) == "63", cycling: extra.ElementAtOrDefault(1) == "37");
        else if (shell == Shell.Fish)
            ForFish(offers);
        else
            ForZshAndPowerShell(offers);
    }

    /// <param name="replaced">What readline will replace, which starts after a : or = in the word.</param>
    private void ForBash(List<Offer> offers, string replaced, bool listing, bool cycling)
    {
        var kept = word.OpenQuote == '\0' && word.Raw.EndsWith(replaced, StringComparison.Ordinal) ? word.Raw[..^replaced.Length] : "";
        var keptText = kept == "" ? "" : ShellWords.Split(kept, shell)[^1].LastOrDefault()?.Text ?? "";
        offers = offers.FindAll(offer => offer.Text.StartsWith(keptText, StringComparison.Ordinal));
        var lines = offers.ConvertAll(offer => kept != "" ? shell.Quote(offer.Text[keptText.Length..])
            : word.OpenQuote != '\0' ? word.OpenQuote + Quoted(offer) + word.OpenQuote
            : Quoted(offer));
        if (listing && lines.Count > 1)
            lines = Labels(offers);

        // Readline replaces the word with what all offers have in common, unless that is nothing.
        else if (!cycling && lines.Count > 1 && !offers.TrueForAll(offer => offer.Text.StartsWith(word.Text, StringComparison.Ordinal) && word.Text != ""))
            lines.Add(" ");
        lines.ForEach(Output.Line);
    }

    private void ForZshAndPowerShell(List<Offer> offers)
    {
        var labels = shell == Shell.Zsh ? Labels(offers) : offers.ConvertAll(offer => $"{Shown(offer)}\t{Printable.Escape(offer.Description ?? offer.Text)}");
        foreach (var (offer, label) in offers.Zip(labels))
            Output.Line($"{Quoted(offer)}{(shell == Shell.Zsh && word.OpenQuote == '\0' && !offer.Text.EndsWith('/') ? " " : "")}\t{label}");
    }

    /// <summary>fish drops offers that merely contain the word as soon as one starts with it, so then none may.</summary>
    private void ForFish(List<Offer> offers)
    {
        var mixed = offers.Exists(offer => offer.Unmistakable is null && !offer.Text.StartsWith(word.Text, StringComparison.OrdinalIgnoreCase));
        foreach (var offer in offers)
            Output.Write($"{(mixed ? offer.Unmistakable ?? offer.Text : offer.Text).Replace('\t', Places.TabSymbol)}\t{Printable.Escape(offer.Description ?? "")}\0");
    }

    /// <summary>Keeps what was typed up to the last '/', which may be a ~ or a variable that must stay unquoted.</summary>
    private string Quoted(Offer offer)
    {
        if (shell == Shell.PowerShell)
            return offer.Text.StartsWith("--", StringComparison.Ordinal) ? offer.Text : shell.Quote(offer.Text);
        if (word.OpenQuote != '\0')
            return shell.QuoteInside(word.OpenQuote, offer.Text);

        var (head, rawHead) = (word.Text[..(word.Text.LastIndexOf('/') + 1)], word.Raw[..(word.Raw.LastIndexOf('/') + 1)]);
        if (head != "" && offer.Text.Length > head.Length && offer.Text.StartsWith(head, StringComparison.Ordinal) && ShellWords.Split(rawHead, shell)[^1] is [{ OpenQuote: '\0' }])
            return rawHead + shell.Quote(offer.Text[head.Length..]);
        return PathText.WithTilde(offer.Text, ThisProcess.Home) is ['~', '/', .. var rest] ? "~/" + (rest == "" ? "" : shell.Quote(rest)) : shell.Quote(offer.Text);
    }

    private static string Shown(Offer offer) => Printable.Escape(PathText.WithTilde(offer.Text, ThisProcess.Home));

    private static List<string> Labels(List<Offer> offers)
    {
        var width = offers.Where(offer => offer.Description is not null).Select(offer => Cells.Width(Shown(offer))).DefaultIfEmpty().Max();
        return offers.ConvertAll(offer => offer.Description is null ? Shown(offer) : $"{Shown(offer)}{Cells.Gap(Shown(offer), width)}  -- {Printable.Escape(offer.Description)}");
    }
}
