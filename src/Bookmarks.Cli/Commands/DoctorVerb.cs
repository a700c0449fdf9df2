using Bookmarks.Core;
using Bookmarks.Engine;

namespace Bookmarks.Cli;

internal sealed class DoctorVerb() : Verb("doctor", "", "Check the set-up, and say how to mend what is wrong")
{
    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var shell = new ShellChecks(ShellCommandNames.Here);
        var store = new StoreChecks(client);
        List<Finding> findings =
        [
            Examine("path", ShellChecks.OnPath),
            Examine("hook", ShellChecks.Hook),
            Examine("commands", shell.Commands),
            Examine("short names", shell.ShortNames),
            Examine("key", shell.Key),
            Examine("config", store.Config),
            Examine("permissions", store.Permissions),
            // Check the database first: a starting daemon would repair it, and the damage would go unreported.
            Examine("database", store.Database),
            Examine("daemon", store.Daemon),
            Examine("versions", store.Versions),
            Examine("discovery", store.Discovery),
        ];

        Table.Print(findings.Select(Row));
        return findings.TrueForAll(finding => finding.Passed) ? ExitStatus.Done : ExitStatus.Failure;
    }

    private static Finding Examine(string name, Func<string> check)
    {
        try
        {
            return new Finding(name, Passed: true, check());
        }
        catch (Exception e) when (e is BookmarksException || DataDirectory.IsFailure(e))
        {
            return new Finding(name, Passed: false, e.Message);
        }
    }

    private static Cell[] Row(Finding finding)
    {
        var verdict = finding.Passed ? new Cell("ok", Output.Style.Good) : new Cell("FAIL", Output.Style.Bad);
        return [verdict, finding.Name, ShellCommandNames.Here.Reword(finding.Text)];
    }

    private sealed record Finding(string Name, bool Passed, string Text);
}
