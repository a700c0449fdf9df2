using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class FishShell() : Shell("fish", "fish", "fish")
{
    public override bool RecordsAtPrompt => false;

    public override ShimGenerator Generator => new FishShimGenerator(this);

    public override ReservedNames Reserved => new("source contains complete functions bind abbr break continue exec count");

    public override WordSyntax Syntax => new() { HasBareCodes = true, EscapableInSingleQuotes = @"'\" };

    public override string Quote(string text) => EscapeEach(text, Escape);

    public override string Assign(string variable, string value) => $"set -g {variable} {Literal(value)}";

    public override string Export(string variable, string value) => $"set -gx {variable} {Literal(value)}";

    /// <summary>For fish 3; later releases take the key's name. A fish string cannot hold NUL, so Ctrl-Space is passed by name.</summary>
    public override string FormatKey(Hotkey key) => key.IsSpace ? $"{key}" : Quote(key.Sequence);

    public override string RcPath(string home) => $"{Locations.ConfigHome(home)}/fish/config.fish";

    public override string AddToPath(string quotedFolder) =>
        $"contains -- {quotedFolder} $PATH; or set -gx PATH {quotedFolder} $PATH";

    public override string Load(string quotedFile) => $"if test -r {quotedFile}; source {quotedFile}; end";

    /// <summary>Each item is the word, a tab, the description and NUL. fish filters items by the typed word, so each must contain it.</summary>
    /// <param name="extra">"erase" if the shim can delete the typed word first. A lone tab as the first item tells it to.</param>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        var erases = extra.Contains("erase") && items.Exists(item => !Contains(item.Text, PathText.Name(word.Text)));
        if (erases)
            Output.Write("\t\0");

        foreach (var (text, item) in ItemTexts(items, erases ? "" : word.Text).Zip(items))
            Output.Write($"{text.Replace('\t', Printable.TabSymbol)}\t{Printable.Escape(item.Description ?? "")}\0");
    }

    /// <summary>If any item starts with the word, fish drops those that only contain it. So either all texts start with the word, or none does.</summary>
    public static List<string> ItemTexts(List<CompletionItem> items, string word)
    {
        var name = PathText.Name(word);
        var allStartWithIt = items.TrueForAll(item => item.Text.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        return items.ConvertAll(item =>
        {
            if (allStartWithIt)
                return item.Text;
            return Contains(item.Text, name) ? item.AlternativeText ?? item.Text : ThroughName(item, name);
        });
    }

    private static bool Contains(string text, string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Writes the path as PARENT/TYPED/../NAME, so that fish keeps an item that matched only by accent or as a typo.</summary>
    private static string ThroughName(CompletionItem item, string name)
    {
        var path = item.Place ?? item.Text;
        if (!PathText.IsAbsolute(path) || PathText.Parent(path) is not { } parent)
            return item.Text;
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
