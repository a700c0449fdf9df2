using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>A supported shell, and how to write text in its language.</summary>
internal sealed record Shell(string Name, string Extension, string Executable)
{
    public static Shell Bash { get; } = new("bash", "bash", "bash");

    public static Shell Zsh { get; } = new("zsh", "zsh", "zsh");

    public static Shell Fish { get; } = new("fish", "fish", "fish");

    public static Shell PowerShell { get; } = new("powershell", "ps1", "pwsh");

    public static IReadOnlyList<Shell> All { get; } = [Bash, Zsh, Fish, PowerShell];

    public static IEnumerable<string> Names => All.Select(shell => shell.Name);

    public static Shell Named(string name) => All.FirstOrDefault(shell => shell.Name == name || shell.Executable == name)
        ?? throw BookmarksException.Usage($"unknown shell: {name}; use one of {string.Join(", ", Names)}");

    /// <summary>One word that this shell reads back as exactly this text. It is on one line and safe to show.</summary>
    public string Quote(string text)
    {
        if (this == PowerShell)
            return text is [not ('-' or (>= '0' and <= '9')), ..] && text.EnumerateRunes().All(IsPlain) ? text : Literal(text);
        return text == "" ? "''" : string.Concat(text.EnumerateRunes().Select(Escape));
    }

    /// <summary>The text as it must be written after a quote that is already open. For bash and zsh.</summary>
    public string QuoteInside(char quote, string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsPlain(rune) || rune.Value == ' ' ? rune.ToString() : quote + Escape(rune) + quote));

    /// <summary>A value for the right-hand side of an assignment.</summary>
    public string Literal(string text)
    {
        if (this != PowerShell)
            return Printable.IsSafe(text) && !text.Contains('\'') && !text.Contains('\\') ? $"'{text}'" : Quote(text);

        // PowerShell also takes the curly quotes for quotes.
        if (Printable.IsSafe(text))
            return $"'{string.Concat(text.Select(c => c is '\'' or (>= '\u2018' and <= '\u201B') ? $"{c}{c}" : $"{c}"))}'";
        return $"\"{string.Concat(text.EnumerateRunes().Select(rune => IsPlain(rune) || rune.Value == ' ' ? rune.ToString() : $"`u{{{rune.Value:x}}}"))}\"";
    }

    public string Assign(string variable, string value) =>
        this == Fish ? $"set -g {variable} {Literal(value)}" : this == PowerShell ? $"$global:{variable} = {Literal(value)}" : $"{variable}={Literal(value)}";

    public string Export(string variable, string value) =>
        this == Fish ? $"set -gx {variable} {Literal(value)}" : this == PowerShell ? $"$env:{variable} = {Literal(value)}" : $"export {variable}={Literal(value)}";

    private static bool IsPlain(Rune rune) => Rune.IsLetterOrDigit(rune) || rune.Value is '/' or '.' or '-' or '_' or '+';

    private string Escape(Rune rune)
    {
        var text = rune.ToString();
        if (!Printable.IsSafe(text))
        {
            var bytes = string.Concat(RawText.Encode(text).Select(b => this == Fish && b >= 0x80 ? $@"\X{b:x2}" : $@"\x{b:x2}"));
            return this == Fish ? bytes : $"$'{bytes}'";
        }

        return IsPlain(rune) || !rune.IsAscii || (this == Fish && rune.Value is ':' or '=' or '@' or ',' or '!' or '^' or '`') ? text : '\\' + text;
    }
}
