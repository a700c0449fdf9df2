using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class ManualVerb() : Verb("manual", "", "Print the man page, as roff")
{
    public static string Text() => string.Concat(Lines().Where(line => line != "").Select(line => line + "\n"));

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        Output.Write(Text());
        return ExitStatus.Done;
    }

    private static IEnumerable<string> Lines()
    {
        yield return $".TH BM 1 \"\" \"bm {Release.Version}\" \"User Commands\"";
        yield return $".SH NAME\nbm \\- {Help.Tagline}";
        yield return ".SH SYNOPSIS\n.B bm\n.I COMMAND\n.RI [ ARGUMENTS ]";
        yield return ".SH IN THE SHELL";
        yield return Entries(Help.InTheShell(ShellCommandNames.Default));
        yield return ".PP\n" + Roff("A name or key that your shell already uses is left alone. 'bm --help' shows what works in yours.");
        yield return ".SH COMMANDS";
        foreach (var verb in Verbs.Listed)
        {
            yield return $".SS bm {Roff(Help.Usage(verb))}\n{Roff(Help.Summary(verb, ShellCommandNames.Default))}.";
            yield return Entries(verb.Options.Select(option => (Help.FlagText(option), option.Description!)));
            yield return Entries(verb.Examples.Select(example => ("$ " + example.Line, example.Effect)));
        }

        yield return ".SH ENVIRONMENT";
        yield return Entries(
        [
            ("BM_DATA_DIR", "the data directory; otherwise $XDG_DATA_HOME/bookmarks or ~/.local/share/bookmarks"),
            ("BM_CONFIG", "the config file; otherwise $XDG_CONFIG_HOME/bookmarks/config.toml or ~/.config/bookmarks/config.toml"),
            ("BM_PRIVATE", "when set to 1, neither moves nor queries are recorded"),
            ("NO_COLOR", "turns colour off"),
        ]);
        yield return ".SH EXIT STATUS";
        yield return Entries(
        [
            ($"{ExitStatus.Done}", "done"),
            ($"{ExitStatus.Failure}", "no match, or a failure"),
            ($"{ExitStatus.Usage}", "bad usage"),
            ($"{ExitStatus.Cancelled}", "cancelled"),
        ]);
    }

    private static string Entries(IEnumerable<(string Term, string Meaning)> entries) =>
        string.Join('\n', entries.Select(entry => $".TP\n\\fB{Roff(entry.Term)}\\fR\n{Roff(entry.Meaning)}"));

    private static string Roff(string text) =>
        @"\&" + text.Replace(@"\", @"\e").Replace("-", @"\-").Replace("'", @"\(aq").Replace("\"", @"\(dq").Replace("~", @"\(ti");
}
