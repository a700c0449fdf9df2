using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;
using FuzzySharp;

namespace Bookmarks.Cli;

internal static class Verbs
{
    /// <summary>In the order of the help page.</summary>
    public static IEnumerable<Verb> Listed => All().Where(verb => !verb.IsHidden);

    public static Verb? Find(string name) => All().FirstOrDefault(verb => verb.Name == name);

    public static int Run(string[] arguments, DaemonClient client)
    {
        switch (arguments)
        {
            case ["complete", .. var rest]:
                return Completion.Run(rest, client);
            // Skip System.CommandLine, since a new shell waits for this.
            case ["init", [not '-', ..] shell]:
                return InitVerb.Print(shell, ShimOptions.Default, client);
            case [] or ["--help" or "-h" or "help"]:
                return Help.Print();
            case ["help", var name]:
                return Help.Print(Find(name) ?? throw Unknown(name), "bm");
            case ["--version" or "-V"]:
                Output.Line($"bm {Release.Version}");
                return ExitStatus.Done;
        }

        try
        {
            // Skip System.CommandLine for a jump, which is the hot path.
            return arguments is ["jump", .. var words] && !Verb.AsksForHelp(words)
                ? JumpVerb.Jump(words, client)
                : (Find(arguments[0]) ?? throw Unknown(arguments[0])).Run(arguments[1..], client);
        }
        finally
        {
            if (client.WasUsed && arguments[0] != "visit")
                Array.ForEach(new DataDirectory(client.Locations).TakeNotices(), notice => Output.Say(notice));
        }
    }

    private static IEnumerable<Verb> All()
    {
        yield return new JumpVerb();
        yield return new PickVerb();
        yield return new QueryVerb();
        yield return new VisitVerb();
        yield return new AddVerb();
        yield return new PathVerb();
        yield return new ListVerb();
        yield return new RemoveVerb();
        yield return new RenameVerb();
        yield return new UndoVerb();
        yield return new HistoryVerb();
        yield return new WhereVerb();
        yield return new ForgetVerb();
        yield return new MoveVerb();
        yield return new CleanVerb();
        yield return new ImportVerb();
        yield return new ExportVerb();
        yield return new BackupVerb();
        yield return new RestoreVerb();
        yield return new InitVerb();
        yield return new SetupVerb();
        yield return new DaemonVerb();
        yield return new DoctorVerb();
        yield return new ManualVerb();
        yield return new LocateVerb();
        yield return new InspectVerb();
        yield return new NoticeVerb();
        yield return new PowerShellModuleVerb();
    }

    private static BookmarksException Unknown(string name)
    {
        var nearest = Listed.Select(verb => verb.Name).MaxBy(known => Fuzz.Ratio(name, known))!;
        var advice = name.Length < 20 && Fuzz.Ratio(name, nearest) >= 65 ? $"did you mean {nearest}?" : "see 'bm --help'";
        return BookmarksException.Usage($"unknown {(name.StartsWith('-') ? "flag" : "command")}: {name}; {advice}");
    }
}
