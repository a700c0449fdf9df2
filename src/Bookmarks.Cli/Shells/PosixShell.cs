using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>dash, BusyBox and ksh, which share a shim and differ in the files that they read.</summary>
/// <param name="programs">The shell's executable names, the usual one first.</param>
/// <param name="rcNames">The start-up files that only this shell reads.</param>
/// <param name="newRcName">The start-up file that the shell reads by default, used when no other exists.</param>
internal sealed class PosixShell(string name, string[] programs, string[] rcNames, string newRcName) : BourneShell(name, "sh", programs[0])
{
    /// <summary>A newline, taken from the third character of the default IFS. Command substitution would drop a trailing one.</summary>
    private const string LineBreak = "\"${IFS#??}\"";

    public override ReservedNames Reserved => new("""
        fi select namespace alias unalias break continue exec exit export readonly shift times trap unset
        typeset enum login newgrp source
        """);

    public override bool RecordsAtPrompt => false;

    public override bool CanReplaceCd => false;

    public override bool ReportsScripts => false;

    /// <summary>dash has no $'…', so unprintable characters are written with printf.</summary>
    public override string Quote(string text)
    {
        if (Printable.IsSafe(text))
            return base.Quote(text);

        var body = text.TrimEnd('\n');
        var format = string.Concat(body.EnumerateRunes().Select(InFormat));
        return $"\"$(printf '{format}')\"{string.Concat(Enumerable.Repeat(LineBreak, text.Length - body.Length))}";
    }

    public override string FormatKey(Hotkey key) => "";

    public override string RcPath(string home) => OwnRcPaths(home).FirstOrDefault(File.Exists) ?? $"{home}/{NewRcName}";

    /// <summary>Skips bash's files. A file holds only one block, and on macOS bash may use .profile.</summary>
    public override IEnumerable<string> RcPaths(string home) => new[] { RcPath(home) }.Except(Bash.RcPaths(home));

    public override IEnumerable<string> PossibleRcPaths(string home) => [.. OwnRcPaths(home), $"{home}/{newRcName}"];

    public override bool ShouldBeHooked(string home) => IsLoginShell(programs) || rcNames.Any(rc => File.Exists($"{home}/{rc}"));

    /// <summary>bash and zsh may read these files too, and have shims of their own.</summary>
    public override string OnlyForThisShell(string line, string rc) => $"case ${{BASH-}}${{ZSH_NAME-}} in */bash | zsh) ;; *) {line} ;; esac";

    /// <summary>bash and zsh skip the shim, which would replace the functions of their own shims, and break cd in zsh. bash named sh loads it.</summary>
    public override string ShimText(ShimOptions shim)
    {
        var init = shim.IsStandIn ? "zoxide init" : "bm init";
        string Refusal(string shell) => $"\\printf '%s\\n' \"bm: not loaded: this is {shell}, not sh or ksh; use '{init} {shell}'\" >&2";
        return $$"""
            case ${ZSH_VERSION:+zsh}:${BASH-} in
            zsh:*) {{Refusal("zsh")}} ;;
            :*/bash) {{Refusal("bash")}} ;;
            *)
            {{base.ShimText(shim)}};;
            esac

            """;
    }

    private string NewRcName => IsLoginShell("mksh") && programs.Contains("mksh") ? ".mkshrc" : newRcName;

    private static string InFormat(Rune rune)
    {
        if (IsPlain(rune) && rune.Value != '-')
            return $"{rune}";
        return string.Concat(RawText.Encode($"{rune}").Select(b => '\\' + Convert.ToString(b, toBase: 8).PadLeft(3, '0')));
    }

    /// <summary>ENV names the file that the login shell reads when it is interactive. One outside home is the system's.</summary>
    private IEnumerable<string> OwnRcPaths(string home)
    {
        var named = IsLoginShell(programs) ? ThisProcess.Variable("ENV") : null;
        if (named is not null && PathText.IsAbsolute(named) && PathText.IsBelow(PathText.Tidy(named), home))
            yield return PathText.Tidy(named);
        foreach (var rc in rcNames)
            yield return $"{home}/{rc}";
    }
}
