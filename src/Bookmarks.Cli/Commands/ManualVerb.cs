using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class ManualVerb() : Verb("manual", "", "Print the man page, as roff")
{
    protected override int Run(string[] operands, ParseResult flags, DaemonClient client)
    {
        Output.Line($".TH BM 1 \"\" \"bm {Release.Version}\" \"User Commands\"");
        Output.Line($".SH NAME\nbm \\- {Help.Tagline}");
        Output.Line(".SH SYNOPSIS\n.B bm\n.I COMMAND\n.RI [ ARGUMENTS ]");
        Output.Line(".SH IN THE SHELL");
        Entries(Help.InTheShell(ShellCommandNames.Default));
        Output.Line(".PP\n" + Roff("A name or key that your shell already uses is left alone. 'bm --help' shows what works in yours."));
        Output.Line(".SH COMMANDS");
        foreach (var verb in Verbs.Listed)
        {
            Output.Line($".SS bm {Roff(Help.Usage(verb))}\n{Roff(Help.Summary(verb, ShellCommandNames.Default))}.");
            Entries(verb.Options.Select(option => (Help.FlagText(option), option.Description!)));
            Entries(verb.Examples.Select(example => ("$ " + example.Line, example.Effect)));
        }

        Output.Line(".SH ENVIRONMENT");
        Entries(
        [
            ("BM_DATA_DIR", "the data directory; otherwise $XDG_DATA_HOME/bookmarks or ~/.local/share/bookmarks"),
            ("BM_CONFIG", "the config file; otherwise $XDG_CONFIG_HOME/bookmarks/config.toml or ~/.config/bookmarks/config.toml"),
            ("BM_PRIVATE", "when set to 1, neither moves nor queries are recorded"),
            ("NO_COLOR", "turns colour off"),
        ]);
        Output.Line(".SH EXIT STATUS");
        Entries(
        [
            ($"{ExitStatus.Done}", "done"),
            ($"{ExitStatus.Failure}", "no match, or a failure"),
            ($"{ExitStatus.Usage}", "bad usage"),
            ($"{ExitStatus.Cancelled}", "cancelled"),
        ]);
        return ExitStatus.Done;
    }

    private static void Entries(IEnumerable<(string Term, string Meaning)> entries)
    {
        foreach (var (term, meaning) in entries)
            Output.Line($".TP\n\\fB{Roff(term)}\\fR\n{Roff(meaning)}");
    }

    private static string Roff(string text) =>
        @"\&" + text.Replace(@"\", @"\e").Replace("-", @"\-").Replace("'", @"\(aq").Replace("\"", @"\(dq").Replace("~", @"\(ti");
}
