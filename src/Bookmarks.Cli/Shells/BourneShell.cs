using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>The base of the Bourne family: bash, zsh, ksh and POSIX sh.</summary>
internal abstract class BourneShell(string name, string extension, string executable) : Shell(name, extension, executable)
{
    public override WordSyntax Syntax => new() { HasDollarQuotes = true };

    public override string Quote(string text) => EscapeEach(text, Escape);

    public override string Assign(string variable, string value) => $"{variable}={Literal(value)}";

    public override string Export(string variable, string value) => $"export {variable}={Literal(value)}";

    /// <summary>Uses the notation in which readline lists keys, so that the shim can find the key among the user's bindings.</summary>
    public override string FormatKey(Hotkey key) => key switch
    {
        { IsSpace: true } => @"\C-@",
        { Ctrl: true } => $@"\C-{key.Letter}",
        { IsCharacter: true } => string.Concat(RawText.Encode(key.Name).Select(b => '\\' + Convert.ToString(b, toBase: 8))),
        _ => key.Sequence.Replace("\e", @"\e"),
    };

    public override string AddToPath(string quotedFolder) =>
        $"case \":$PATH:\" in *:{quotedFolder}:*) ;; *) export PATH={quotedFolder}\":$PATH\" ;; esac";

    public override string Load(string quotedFile) => $"if [ -r {quotedFile} ]; then . {quotedFile}; fi";

    /// <summary>The text as it must be written after a quote that is already open.</summary>
    protected static string QuoteInside(char quote, string text) => string.Concat(text.EnumerateRunes().Select(rune => EscapeInside(quote, rune)));

    /// <summary>One character, outside quotes.</summary>
    private static string Escape(Rune rune)
    {
        var text = rune.ToString();
        if (!Printable.IsSafe(text))
            return $"$'{HexEscape(rune)}'";
        return IsPlain(rune) || !rune.IsAscii ? text : '\\' + text;
    }

    private static string EscapeInside(char quote, Rune rune)
    {
        var text = rune.ToString();
        if (IsPlain(rune) || rune.Value == ' ')
            return text;
        if (quote != ShellWord.DollarQuote)
            return quote + Escape(rune) + quote;
        return Printable.IsSafe(text) && rune.Value is not ('\'' or '\\' or '!') ? text : HexEscape(rune);
    }
}
