using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <remarks>The shim passes the words for Tab in POSIX quotes, so the default <see cref="Shell.Syntax"/> applies.</remarks>
internal sealed class XonshShell() : Shell("xonsh", "xsh", "xonsh")
{
    /// <summary>Python keeps a byte that is not UTF-8 as this code point plus the byte.</summary>
    private const int EscapedBytes = 0xDC00;

    private const int OldestMinorVersion = 13;

    public override ReservedNames Reserved => new("""
        False None True as assert async await break class continue def del except finally from global import is
        lambda nonlocal pass raise try with yield
        """);

    public override string Bypass => "env bm";

    /// <summary>In a command, xonsh expands variables and ~ even inside quotes, but not inside @().</summary>
    public override string Quote(string text)
    {
        if (text is not ("" or "and" or "or") && text.All(c => char.IsAscii(c) && IsPlain(new Rune(c))))
            return text;
        return text.AsSpan().ContainsAny('$', '~') ? $"@({Literal(text)})" : Literal(text);
    }

    public override string Literal(string text) => DoubleQuote(text, EscapeUnprintable);

    public override string QuotePath(string path, string home) =>
        BelowHome(path, home) is { } rest ? $"__import__('os').path.expanduser('~{rest}')" : Literal(PathText.ToNative(path));

    public override string Assign(string variable, string value) => $"{variable} = {Literal(value)}";

    public override string Export(string variable, string value) => $"${variable} = {Literal(value)}";

    /// <summary>The keys as prompt_toolkit names them, with a space between two.</summary>
    public override string FormatKey(Hotkey key) => key switch
    {
        { Ctrl: true } => $"c-{key.Name}",
        { Alt: true } => $"escape {key.Name}",
        _ => key.Name,
    };

    public override string RcPath(string home) => PossibleRcPaths(home).FirstOrDefault(File.Exists) ?? PossibleRcPaths(home).First();

    public override IEnumerable<string> PossibleRcPaths(string home) => [$"{home}/.xonshrc", $"{Locations.ConfigHome(home)}/xonsh/rc.xsh"];

    public override bool ShouldBeHooked(string home) => IsLoginShell(Executable) || File.Exists(RcPath(home));

    public override string AddToPath(string quotedFolder) =>
        $"if {quotedFolder} not in $PATH: $PATH.insert(0, {quotedFolder})";

    public override string Load(string quotedFile)
    {
        var path = $"__import__('pathlib').Path({quotedFile})";
        return $"if {path}.is_file(): exec({path}.read_bytes())";
    }

    /// <summary>The shim gets a namespace of its own: in the user's, an import such as time would hide the command of that name.</summary>
    public override string ShimText(ShimOptions shim)
    {
        var settings = shim.Table(this).Select(setting => $"    \"{setting.Key}\": {setting.Literal},");
        var code = $"{ShimSource()}\n\nload(settings)\n";
        return $$$"""
            if tuple(map(int, __import__('xonsh').__version__.split('.')[:2])) < (0, {{{OldestMinorVersion}}}):
                print('bm: not loaded: it needs xonsh 0.{{{OldestMinorVersion}}} or later', file=__import__('sys').stderr)
            else:
                exec(compile(r'''{{{code}}}''', 'bookmarks.xsh', 'exec'), {'settings': {
            {{{string.Join('\n', settings)}}}
            }})

            """;
    }

    /// <summary>A line for each item: the word, what the menu shows and the description, with tabs between.</summary>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        foreach (var item in items)
        {
            var insertion = WholeWord.Of(item, this) + (item.IsFinished ? " " : "");
            Output.Line($"{insertion}\t{item.Shown}\t{Printable.Escape(item.Description ?? "")}");
        }
    }

    private static string EscapeUnprintable(Rune rune)
    {
        if (RawText.IsStandIn(rune))
            return $@"\u{EscapedBytes + RawText.Encode($"{rune}")[0]:x4}";
        return rune.IsAscii ? $@"\x{rune.Value:x2}" : $@"\U{rune.Value:x8}";
    }
}
