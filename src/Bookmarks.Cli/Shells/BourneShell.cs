using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>What the shells in the line of sh have in common.</summary>
internal abstract class BourneShell(string name, string extension, string executable) : Shell(name, extension, executable)
{
    public override WordSyntax Syntax => new() { HasDollarQuotes = true };

    public override string Quote(string text) => text == "" ? "''" : string.Concat(text.EnumerateRunes().Select(Escape));

    public override string Literal(string text) =>
        Printable.IsSafe(text) && !text.Contains('\'') && !text.Contains('\\') ? $"'{text}'" : Quote(text);

    public override string Assign(string variable, string value) => $"{variable}={Literal(value)}";

    public override string Export(string variable, string value) => $"export {variable}={Literal(value)}";

    /// <summary>As readline lists it, so that the shim can find it among the user's bindings.</summary>
    public override string FormatKey(Hotkey key) => key switch
    {
        { IsSpace: true } => @"\C-@",
        { Ctrl: true } => $@"\C-{key.Letter}",
        { IsCharacter: true } => string.Concat(RawText.Encode(key.Name).Select(b => '\\' + Convert.ToString(b, toBase: 8))),
        _ => key.Sequence.Replace("\e", @"\e"),
    };

    public override string AddToPath(string folder, string home)
    {
        var spelt = SpellPath(folder, home);
        return $"case \":$PATH:\" in *:{spelt}:*) ;; *) export PATH={spelt}\":$PATH\" ;; esac";
    }

    public override string Load(string file, string home)
    {
        var spelt = SpellPath(file, home);
        return $"if [ -r {spelt} ]; then . {spelt}; fi";
    }

    protected string SpellPath(string path, string home) =>
        BelowHome(path, home) is { } rest ? $"\"$HOME{rest}\"" : Literal(PathText.ToPosix(path));

    /// <summary>The text as it must be written after a quote that is already open.</summary>
    protected string QuoteInside(char quote, string text) => string.Concat(text.EnumerateRunes().Select(rune => EscapeInside(quote, rune)));

    /// <summary>One character, outside quotes.</summary>
    protected virtual string Escape(Rune rune)
    {
        var text = rune.ToString();
        if (!Printable.IsSafe(text))
            return $"$'{Codes(text)}'";
        return IsPlain(rune) || !rune.IsAscii ? text : '\\' + text;
    }

    private static string Codes(string text) => string.Concat(RawText.Encode(text).Select(b => $@"\x{b:x2}"));

    private string EscapeInside(char quote, Rune rune)
    {
        var text = rune.ToString();
        if (IsPlain(rune) || rune.Value == ' ')
            return text;
        if (quote != ShellWord.DollarQuote)
            return quote + Escape(rune) + quote;
        return Printable.IsSafe(text) && rune.Value is not ('\'' or '\\' or '!') ? text : Codes(text);
    }
}
