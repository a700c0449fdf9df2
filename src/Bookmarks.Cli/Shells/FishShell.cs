using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class FishShell() : Shell("fish", "fish", "fish")
{
    public override bool RecordsAtPrompt => false;

    public override WordSyntax Syntax => new() { HasBareCodes = true, EscapableInSingleQuotes = @"'\" };

    public override string Quote(string text) => EscapeEach(text, Escape);

    public override string Assign(string variable, string value) => $"set -g {variable} {Literal(value)}";

    public override string Export(string variable, string value) => $"set -gx {variable} {Literal(value)}";

    /// <summary>For fish 3; later ones take the key's name. No string of fish can hold Ctrl-Space's NUL, so the shim knows that one by name too.</summary>
    public override string FormatKey(Hotkey key) => key.IsSpace ? $"{key}" : Quote(key.Sequence);

    public override string RcPath(string home) => $"{Locations.ConfigHome(home)}/fish/config.fish";

    public override string AddToPath(string quotedFolder) =>
        $"contains -- {quotedFolder} $PATH; or set -gx PATH {quotedFolder} $PATH";

    public override string Load(string quotedFile) => $"if test -r {quotedFile}; source {quotedFile}; end";

    /// <summary>Each offer is the word, a tab and the description, and ends with NUL. fish filters them by the typed word, and must drop none.</summary>
    /// <param name="extra">"erase" if the shim can take the word off the line first, when the first offer is a lone tab.</param>
    public override void PrintCompletions(List<CompletionItem> offers, ShellWord word, string[] extra)
    {
        var erases = extra.Contains("erase") && offers.Exists(offer => !Contains(offer.Text, PathText.Name(word.Text)));
        if (erases)
            Output.Write("\t\0");

        foreach (var (text, offer) in Spellings(offers, erases ? "" : word.Text).Zip(offers))
            Output.Write($"{text.Replace('\t', Printable.TabSymbol)}\t{Printable.Escape(offer.Description ?? "")}\0");
    }

    /// <summary>fish drops offers that merely contain the word as soon as one starts with it, so then none may.</summary>
    public static List<string> Spellings(List<CompletionItem> offers, string word)
    {
        var name = PathText.Name(word);
        var allStartWithIt = offers.TrueForAll(offer => offer.Text.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        return offers.ConvertAll(offer =>
        {
            if (allStartWithIt)
                return offer.Text;
            return Contains(offer.Text, name) ? offer.Unmistakable ?? offer.Text : ThroughName(offer, name);
        });
    }

    private static bool Contains(string text, string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>For a match by accent or by a guess, which fish does not see: a path with the typed name in it that leads to the same place.</summary>
    private static string ThroughName(CompletionItem offer, string name)
    {
        var path = offer.Place ?? offer.Text;
        if (!PathText.IsAbsolute(path) || PathText.Parent(path) is not { } parent)
            return offer.Text;
        return PathText.Join(parent, $"{name}/../{PathText.Name(path)}");
    }

    private static string Escape(Rune rune)
    {
        var text = rune.ToString();
        if (!Printable.IsSafe(text))
            return string.Concat(RawText.Encode(text).Select(b => b >= 0x80 ? $@"\X{b:x2}" : $@"\x{b:x2}"));
        var meansNothing = IsPlain(rune) || !rune.IsAscii || rune.Value is ':' or '=' or '@' or ',' or '!' or '^' or '`';
        return meansNothing ? text : '\\' + text;
    }
}
