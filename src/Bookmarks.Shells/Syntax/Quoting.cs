using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Shells;

/// <summary>Each function makes one word, on one line and safe to show, that its shell reads back as exactly the text.</summary>
public static class Quoting
{
    /// <summary>Python keeps a byte that is not UTF-8 as this code point plus the byte.</summary>
    private const int PythonsEscapedBytes = 0xDC00;

    /// <summary>Whether the text needs no quotes in any shell.</summary>
    public static bool IsPlain(string text) => text != "" && text.EnumerateRunes().All(IsPlain);

    public static bool IsUtf8(string text) => !text.EnumerateRunes().Any(RawText.IsRawByte);

    public static string SingleOr(string text, Func<string, string> otherwise) =>
        Printable.IsSafe(text) && !text.AsSpan().ContainsAny('\'', '\\') ? $"'{text}'" : otherwise(text);

    public static string Bash(string text) => Word(text, InBash);

    /// <summary>The text as bash and zsh need it after a quote that is already open.</summary>
    public static string BashInside(char quote, string text) => Each(text, rune =>
    {
        if (IsPlain(rune) || rune.Value == ' ')
            return $"{rune}";
        if (quote != ShellWord.DollarQuote)
            return quote + InBash(rune) + quote;
        return IsPrintable(rune) && rune.Value is not ('\'' or '\\' or '!') ? $"{rune}" : Hex(rune);
    });

    /// <summary>dash has no $'…', so unprintable characters are written with printf.</summary>
    public static string Posix(string text)
    {
        if (Printable.IsSafe(text))
            return Bash(text);

        // Command substitution would drop a final newline. It is the third character of the default IFS.
        var body = text.TrimEnd('\n');
        var format = Each(body, rune => IsPlain(rune) && rune.Value != '-' ? $"{rune}" : Octal(rune));
        return $"\"$(printf '{format}')\"{text[body.Length..].Replace("\n", "\"${IFS#??}\"")}";
    }

    public static string Fish(string text) => Word(text, rune =>
    {
        if (!IsPrintable(rune))
            return Bytes(rune, b => b >= 0x80 ? $@"\X{b:x2}" : $@"\x{b:x2}");
        return rune.Value is ':' or '=' or '@' or ',' or '!' or '^' or '`' ? $"{rune}" : Backslashed(rune);
    });

    public static string Tcsh(string text) => Word(text, rune =>
    {
        if (RawText.IsRawByte(rune))
            return $"\"`printf '{Octal(rune)}'`\"";
        return IsPrintable(rune) ? Backslashed(rune) : $@"$'\x{{{rune.Value:x}}}'";
    });

    /// <summary>For the shim to evaluate, and not safe to show. Avoids $'…', which older releases lack and which cannot express a single byte.</summary>
    public static string TcshAnswer(string text) => Each(text, rune => rune.Value == '\n' ? "${__bm_newline:q}" : Backslashed(rune));

    public static string PowerShell(string text) => IsPlain(text) && text[0] is not ('-' or (>= '0' and <= '9')) ? text : PowerShellLiteral(text);

    /// <summary>PowerShell also takes the curly quotes for quotes.</summary>
    public static string PowerShellLiteral(string text) => Printable.IsSafe(text)
        ? $"'{Each(text, rune => rune.Value is '\'' or (>= '\u2018' and <= '\u201B') ? $"{rune}{rune}" : $"{rune}")}'"
        : $"\"{Each(text, rune => IsPlain(rune) || rune.Value == ' ' ? $"{rune}" : $"`u{{{rune.Value:x}}}")}\"";

    /// <summary>PowerShell reads what <c>bm init</c> prints in the console's code page. 5.1 has no `u{…}.</summary>
    public static string PowerShellAscii(string text) => Ascii.IsValid(text) && Printable.IsSafe(text)
        ? PowerShellLiteral(text)
        : $"\"{string.Concat(text.Select(c => char.IsAscii(c) && (c == ' ' || IsPlain(new Rune(c))) ? $"{c}" : $"$([char]0x{(int)c:x})"))}\"";

    /// <summary>In a bare word, three dots would mean two levels up.</summary>
    public static string Nushell(string text) => IsPlain(text) && !text.Contains("...") ? text : NushellLiteral(text);

    public static string NushellLiteral(string text) => IsUtf8(text)
        ? DoubleQuoted(text, rune => $@"\u{{{rune.Value:x}}}")
        : throw new BookmarksException($"Nushell cannot hold a name that is not UTF-8: {text}");

    public static string Elvish(string text) => IsPlain(text) ? text : ElvishLiteral(text);

    public static string ElvishLiteral(string text) => DoubleQuoted(text, Hex);

    /// <summary>In a command, xonsh expands variables and ~ even inside quotes, but not inside @().</summary>
    public static string Xonsh(string text)
    {
        if (IsPlain(text) && Ascii.IsValid(text) && text is not ("and" or "or"))
            return text;
        return text.AsSpan().ContainsAny('$', '~') ? $"@({PythonLiteral(text)})" : PythonLiteral(text);
    }

    public static string PythonLiteral(string text) => DoubleQuoted(text, rune =>
    {
        if (RawText.IsRawByte(rune))
            return Bytes(rune, b => $@"\u{PythonsEscapedBytes + b:x4}");
        return rune.IsAscii ? Hex(rune) : $@"\U{rune.Value:x8}";
    });

    internal static string Octal(Rune rune) => Bytes(rune, b => '\\' + Convert.ToString(b, toBase: 8).PadLeft(3, '0'));

    private static string Hex(Rune rune) => Bytes(rune, b => $@"\x{b:x2}");

    private static string Bytes(Rune rune, Func<byte, string> write) => string.Concat(RawText.Encode($"{rune}").Select(write));

    private static string Backslashed(Rune rune) => IsPlain(rune) || !rune.IsAscii ? $"{rune}" : $@"\{rune}";

    private static string InBash(Rune rune) => IsPrintable(rune) ? Backslashed(rune) : $"$'{Hex(rune)}'";

    /// <summary>For a shell in which only the quote and the backslash are special inside double quotes.</summary>
    private static string DoubleQuoted(string text, Func<Rune, string> escapeUnprintable)
    {
        return $"\"{Each(text, rune => IsPrintable(rune) ? Escape(rune) : escapeUnprintable(rune))}\"";

        static string Escape(Rune rune) => rune.Value is '"' or '\\' ? $@"\{rune}" : $"{rune}";
    }

    private static string Word(string text, Func<Rune, string> escape) => text == "" ? "''" : Each(text, escape);

    private static string Each(string text, Func<Rune, string> escape) => string.Concat(text.EnumerateRunes().Select(escape));

    private static bool IsPrintable(Rune rune) => Printable.IsSafe($"{rune}");

    private static bool IsPlain(Rune rune) => Rune.IsLetterOrDigit(rune) || rune.Value is '/' or '.' or '-' or '_' or '+';
}
