using System.Text;
using Bookmarks.Core;
using Bookmarks.Engine;

namespace Bookmarks.Cli;

internal sealed class TcshShell() : Shell("tcsh", "tcsh", "tcsh")
{
    public override ReservedNames Reserved => new("""
        alias unalias foreach endif endsw breaksw break continue default goto repeat exit source unset setenv
        chdir pushd complete env sh precmd postcmd cwdcmd jobcmd periodic shell
        """);

    public override string Bypass => @"\bm";

    public override bool CanReplaceCd => false;

    public override bool ReportsScripts => false;

    public override WordSyntax Syntax => new() { EscapableInDoubleQuotes = "!", HasDollarQuotes = true };

    public override string Quote(string text) => EscapeEach(text, Escape);

    public override string Literal(string text) => Quote(text);

    public override string Assign(string variable, string value) => $"set {variable} = {Literal(value)}";

    public override string Export(string variable, string value) => $"setenv {variable} {Literal(value)}";

    public override string FormatKey(Hotkey key) => "";

    /// <summary>tcsh reads only the first of these that is there.</summary>
    public override string RcPath(string home) => PossibleRcPaths(home).FirstOrDefault(File.Exists) ?? PossibleRcPaths(home).First();

    public override IEnumerable<string> PossibleRcPaths(string home) => [$"{home}/.tcshrc", $"{home}/.cshrc"];

    public override bool ShouldBeHooked(string home) => IsLoginShell(Executable, "csh") || File.Exists(RcPath(home));

    public override string AddToPath(string quotedFolder) =>
        $"if ( \":${{PATH}}:\" !~ *:{quotedFolder}:* ) setenv PATH {quotedFolder}\":$PATH\"";

    /// <summary>The older csh reads .cshrc too.</summary>
    public override string Load(string quotedFile) => $"if ( $?tcsh && -r {quotedFile} ) source {quotedFile}";

    /// <summary>"cd PATH" or "pushd PATH" on one line. Avoids $'…', which older releases lack and which cannot express a single byte.</summary>
    public override string Answer(ShellAnswer answer)
    {
        var path = answer.Path.EnumerateRunes().Select(rune => rune.Value == '\n' ? "${__bm_newline:q}" : BackslashEscape(rune));
        return $"{(answer.Push ? "pushd" : "cd")} {string.Concat(path)}";
    }

    /// <summary>tcsh splits items at blanks and drops those that do not start with the word, so a directory is printed by its name alone.</summary>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        var words = items
            .Select(item => item.Text)
            .Select(text => text.StartsWith(word.Text, StringComparison.Ordinal) ? text : PathText.Name(text));
        foreach (var text in words.Select(text => text.TrimEnd('/')).Where(text => text.EnumerateRunes().All(IsPlain)).Distinct())
            Output.Line(text);
    }

    private static string BackslashEscape(Rune rune) => IsPlain(rune) || !rune.IsAscii ? $"{rune}" : $@"\{rune}";

    private static string Escape(Rune rune)
    {
        if (RawText.IsStandIn(rune))
            return $"\"`printf '\\{Convert.ToString(RawText.Encode($"{rune}")[0], toBase: 8)}'`\"";
        return Printable.IsSafe($"{rune}") ? BackslashEscape(rune) : $@"$'\x{{{rune.Value:x}}}'";
    }
}
