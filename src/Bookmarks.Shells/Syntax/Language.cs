using Bookmarks.Core;

namespace Bookmarks.Shells;

/// <summary>How to write and read words in one shell's language. The defaults are those of bash.</summary>
public sealed record Language
{
    public static Language Bash { get; } = new() { Words = new() { HasDollarQuotes = true } };

    public static Language Posix { get; } = Bash with { Quote = Quoting.Posix, Literal = text => Quoting.SingleOr(text, Quoting.Posix) };

    public static Language Fish { get; } = new()
    {
        Words = new() { HasBareCodes = true, EscapableInSingleQuotes = @"'\" },
        Quote = Quoting.Fish,
        Literal = text => Quoting.SingleOr(text, Quoting.Fish),
        Lines = code => $"'{code.Replace(@"\", @"\\").Replace("'", @"\'")}'",
        Assignment = (variable, value) => $"set -g {variable} {value}",
        Exporting = (variable, value) => $"set -gx {variable} {value}",
    };

    public static Language PowerShell { get; } = new()
    {
        Words = new() { Escape = '`', EscapableInDoubleQuotes = null, DoublesQuotes = true },
        Quote = Quoting.PowerShell,
        Literal = Quoting.PowerShellLiteral,
        BelowHome = rest => $"\"$HOME{PathText.ToNative(rest)}\"",
        HasPosixPaths = false,
        Assignment = (variable, value) => $"$global:{variable} = {value}",
        Exporting = (variable, value) => $"$env:{variable} = {value}",
    };

    public static Language WindowsPowerShell { get; } = PowerShell with
    {
        Quote = text => Printable.IsSafe(text) ? Quoting.PowerShell(text) : Quoting.PowerShellAscii(text),
        Literal = Quoting.PowerShellAscii,
    };

    public static Language Nushell { get; } = new()
    {
        Words = new() { Quotes = "'\"`", EscapesOutsideQuotes = false, HasCodesInDoubleQuotes = true },
        Quote = Quoting.Nushell,
        Literal = Quoting.NushellLiteral,
        BelowHome = rest => $"('~{rest}' | path expand --no-symlink)",
        HasPosixPaths = false,
        Assignment = (variable, value) => $"let {variable} = {value}",
        Exporting = (variable, value) => $"$env.{variable} = {value}",
    };

    public static Language Elvish { get; } = new()
    {
        Words = new() { EscapesOutsideQuotes = false, DoublesQuotes = true, HasCodesInDoubleQuotes = true },
        Quote = Quoting.Elvish,
        Literal = Quoting.ElvishLiteral,
        Lines = code => $"'{code.Replace("'", "''")}'",
        BelowHome = rest => "~" + Quoting.Elvish(rest),
        HasPosixPaths = false,
        Assignment = (variable, value) => $"var {variable} = {value}",
        Exporting = (variable, value) => $"set E:{variable} = {value}",
    };

    /// <remarks>The shim passes the words for Tab in POSIX quotes.</remarks>
    public static Language Xonsh { get; } = new()
    {
        Quote = Quoting.Xonsh,
        Literal = Quoting.PythonLiteral,
        Lines = code => $"r'''{code}'''",
        BelowHome = rest => $"__import__('os').path.expanduser('~{rest}')",
        HasPosixPaths = false,
        Assignment = (variable, value) => $"{variable} = {value}",
        Exporting = (variable, value) => $"${variable} = {value}",
    };

    public static Language Tcsh { get; } = new()
    {
        Words = new() { EscapableInDoubleQuotes = "!", HasDollarQuotes = true },
        Quote = Quoting.Tcsh,
        Literal = Quoting.Tcsh,
        Assignment = (variable, value) => $"set {variable} = {value}",
        Exporting = (variable, value) => $"setenv {variable} {value}",
    };

    public WordSyntax Words { get; init; } = new();

    /// <summary>Makes an argument of a command, with as few quotes as will do.</summary>
    public Func<string, string> Quote { get; init; } = Quoting.Bash;

    /// <summary>Makes a string on one line, for the right-hand side of an assignment.</summary>
    public Func<string, string> Literal { get; init; } = text => Quoting.SingleOr(text, Quoting.Bash);

    /// <summary>Makes a string of code, with its line breaks as they are.</summary>
    public Func<string, string> Lines { get; init; } = code => $"'{code.Replace("'", @"'\''")}'";

    /// <summary>Whether the shell writes C:\x as /c/x on Windows.</summary>
    public bool HasPosixPaths { get; init; } = true;

    /// <summary>Makes an expression for the path ~/rest from "/rest", which needs no escapes.</summary>
    private Func<string, string> BelowHome { get; init; } = rest => $"\"$HOME{rest}\"";

    private Func<string, string, string> Assignment { get; init; } = (variable, value) => $"{variable}={value}";

    private Func<string, string, string> Exporting { get; init; } = (variable, value) => $"export {variable}={value}";

    /// <summary>Sets a global variable that other programs do not see.</summary>
    public string Assign(string variable, string value) => Assignment(variable, Literal(value));

    public string Export(string variable, string value) => Exporting(variable, Literal(value));

    public string SpellPath(string path) => HasPosixPaths ? PathText.ToPosix(path) : PathText.ToNative(path);

    /// <summary>A path below home is written relative to home, since rc files are often shared between machines.</summary>
    public string QuotePath(string path, string home) =>
        PathText.WithTilde(path, home) is ['~', .. var rest] && rest.All(c => char.IsAsciiLetterOrDigit(c) || "/._- ".Contains(c))
            ? BelowHome(rest)
            : Literal(SpellPath(path));
}
