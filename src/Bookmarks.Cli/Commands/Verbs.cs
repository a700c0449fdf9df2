using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;
using FuzzySharp;

namespace Bookmarks.Cli;

internal static class Verbs
{
    /// <summary>The everyday commands come first. A verb is made only when it is looked at.</summary>
    public static IReadOnlyList<(string Title, Func<Verb>[] Verbs)> Groups =>
    [
        ("Going places", [() => new JumpVerb(), () => new PickVerb()]),
        (
            "Bookmarks",
            [
                () => new AddVerb(), () => new ListVerb(), () => new PathVerb(), () => new RemoveVerb(), () => new RenameVerb(), () => new NoteVerb(),
                () => new UndoVerb(),
            ]),
        (
            "History",
            [
                () => new QueryVerb(), () => new HistoryVerb(), () => new WhereVerb(), () => new VisitVerb(), () => new ForgetVerb(), () => new MoveVerb(),
                () => new CleanVerb(),
            ]),
        ("Your data", [() => new ImportVerb(), () => new ExportVerb(), () => new BackupVerb(), () => new RestoreVerb()]),
        (
            "Setting up",
            [
                () => new InitVerb(), () => new SetupVerb(), () => new ConfigVerb(), () => new DoctorVerb(), () => new DaemonVerb(), () => new ManualVerb(),
                () => new UninstallVerb(), () => new LocateVerb(), () => new InspectVerb(), () => new NoticeVerb(), () => new PowerShellModuleVerb(),
                () => new RefreshVerb(),
            ]),
    ];

    /// <summary>In the order of the help page.</summary>
    public static IEnumerable<Verb> Listed => All().Where(verb => !verb.IsHidden);

    /// <summary>A new shell waits for init, so no other verb is made for it.</summary>
    public static Verb? Find(string name) => name == "init" ? new InitVerb() : All().FirstOrDefault(verb => verb.Name == name);

    public static int Run(string[] arguments, DaemonClient client)
    {
        switch (arguments)
        {
            case ["complete", .. var rest]:
                return CompleteCommand.Run(rest, client);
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
            // The words of a jump go to the engine whole, which parses them for the shims too.
            return arguments is ["jump", .. var words] ? JumpVerb.Jump(words, client) : RunVerb(arguments[0], arguments[1..], client);
        }
        finally
        {
            if (client.WasUsed && arguments[0] != "visit")
                Array.ForEach(new DataDirectory(client.Locations).TakeNotices(), notice => Output.Say(notice));
        }
    }

    private static int RunVerb(string name, string[] arguments, DaemonClient client)
    {
        var verb = Find(name) ?? throw Unknown(name);
        if (!Verb.AsksForHelp(arguments))
            RejectForeignFlags(name, arguments);
        return verb.Run(arguments, client);
    }

    private static void RejectForeignFlags(string verb, string[] arguments)
    {
        foreach (var flag in arguments.TakeWhile(argument => argument != "--").Select(argument => argument.Split('=')[0]))
        {
            if (AdviceForForeignFlag(verb, flag) is { } advice)
                throw BookmarksException.Usage($"unknown flag: {flag}; {advice}");
        }
    }

    /// <summary>What to type in place of a flag that zoxide's command of the same name has; null for any other flag.</summary>
    private static string? AdviceForForeignFlag(string verb, string flag) => (verb, flag) switch
    {
        ("query", "-i" or "--interactive") => "'bm pick' chooses from a list, and prints the choice",
        ("query", "-s" or "--score") => "--explain shows the scores",
        ("add", "--score") => "'bm visit DIR' records a visit, and 'bm add' saves a bookmark",
        ("import", "--from") => "name the tool first, as in 'bm import autojump FILE'",
        ("import", "--merge") => "leave it out, since an import always merges",
        ("init" or "setup", "--hook") => "leave it out, since every change of directory is recorded",
        ("init" or "setup", "--no-cmd" or "--no-aliases") => "--cmd NAME renames j and ji, and --no-short leaves out the one-letter commands",
        _ => null,
    };

    /// <summary>What to type in place of a command that other tools have; null for any other word.</summary>
    private static string? AdviceForForeignVerb(string name) => name switch
    {
        "remove" or "delete" or "del" => "'bm rm NAME' deletes a bookmark, and 'bm forget DIR' drops a directory from the history",
        "unmark" => "'bm rm NAME' deletes a bookmark",
        "save" or "mark" or "pin" or "set" => "'bm add NAME' saves a bookmark",
        "ls" or "marks" or "pins" => "'bm list' lists the bookmarks, and 'bm query --list' the history",
        "show" or "get" or "print" => "'bm path NAME' prints a bookmark's path",
        "cd" or "go" => $"'{ShellCommandNames.Here.Jump ?? "j"} WORDS' changes directory, in a shell that is set up",
        "search" or "find" or "top" => "'bm query --list WORDS' lists the matches",
        "edit" => "'bm pick @' edits bookmarks, and 'bm config' the settings",
        "move" => "'bm mv OLD NEW' follows a directory that has moved, and 'bm rename OLD NEW' renames a bookmark",
        "purge" or "prune" => "'bm clean' drops deleted directories from the history",
        "install" => "'bm setup' sets up your shells",
        "completion" or "completions" => "'bm setup' and 'bm init SHELL' include Tab completion",
        "status" => "'bm doctor' checks the set-up, and 'bm daemon status' the daemon",
        "version" or "-v" => "'bm --version' prints the version",
        _ => null,
    };

    private static IEnumerable<Verb> All() => Groups.SelectMany(group => group.Verbs).Select(create => create());

    private static BookmarksException Unknown(string name)
    {
        var advice = AdviceForForeignVerb(name) ?? AdviceForTypo(name) ?? "see 'bm --help'";
        return BookmarksException.Usage($"unknown {(name.StartsWith('-') ? "flag" : "command")}: {name}; {advice}");
    }

    private static string? AdviceForTypo(string name)
    {
        var nearest = Listed.Select(verb => verb.Name).MaxBy(known => Fuzz.Ratio(name, known))!;
        return name.Length < 20 && Fuzz.Ratio(name, nearest) >= 65 ? $"did you mean {nearest}?" : null;
    }
}
