using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class JumpVerb : Verb
{
    public JumpVerb()
        : base("jump", "[WORDS]", "Go to the directory that the words mean; in a script, print it")
    {
        foreach (var flag in JumpArguments.Flags)
            Define(flag);
        foreach (var action in BookmarkAction.All)
            Flag(action.Flag, action.Description, action.Letter);
    }

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("j shop api", "the best match; again at once to choose another"),
        ("j . tests", "only below here"),
        ("j work/src", "below the bookmark 'work'"),
        ("j -", "the previous directory"),
        ("j -u 2", "two levels up"),
        ("j -w fix", "this same folder in the worktree or clone 'fix'"),
        ("dir=$(bm jump --sure shop) && cd \"$dir\" || exit", "in a script"),
    ];

    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Place];

    protected override ArgumentArity Arity => ArgumentArity.ZeroOrMore;

    public static string[]? CdPath => ThisProcess.Variable("CDPATH")?.Split(Path.PathSeparator);

    public static int Jump(string[] words, DaemonClient client)
    {
        if (!ShimOutput.FollowsFailedCd && BookmarkAction.In(words) is var (action, rest))
            return Act(action, rest is [GoVerb.Marker, .. var typed] ? typed : rest, client);
        if (AsksForHelp(words))
            return Help.Print(words[0] == GoVerb.Marker ? new GoVerb() : new JumpVerb(), "bm");

        var arguments = JumpArguments.Parse(words, flag => AdviceForForeignFlag(flag, ShellCommandNames.Here));
        if (arguments.DryRun)
            return DryRun(words, client);

        var request = RequestFor(words);
        request.Ask = Interactivity.CanAsk;
        var jump = client.Jump(request);
        if (jump.Path is null)
            return Ask(jump, arguments, client);
        if (jump.Create)
            Files.CreateDirectories(jump.Path);
        return Deliver(jump, client.Locations.Home);
    }

    /// <summary>Prints a destination. BM_SHIM names the format that the calling shim expects.</summary>
    public static int Deliver(JumpResult jump, string home) => Deliver(jump, home, ThisProcess.Variable("BM_SHIM"));

    /// <summary>What to type in this shell in place of a flag of zoxide, z, z.lua or autojump; null for any other flag.</summary>
    public static string? AdviceForForeignFlag(string flag, ShellCommandNames shell) => flag switch
    {
        "-i" or "-I" or "--interactive" => $"'{shell.Pick ?? "bm pick"}' chooses from a list",
        "-c" => $"'{shell.Jump ?? "bm jump"} . WORDS' looks only below here",
        "-a" or "--add" => "'bm visit DIR' records a visit",
        "-x" or "--remove" => "'bm forget DIR' drops a directory from the history",
        "--purge" or "--clean" => "'bm clean' drops deleted directories from the history",
        "--stat" or "--score" => "'bm query --explain' shows the best places and their scores",
        "-v" or "-V" or "--version" => "'bm --version' prints the version",
        _ => null,
    };

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client) => Jump(operands, client);

    private static JumpRequest RequestFor(string[] words) => new()
    {
        Words = words,
        Previous = ThisProcess.Variable("OLDPWD"),
        Cdpath = CdPath,
        Variables = CallerEnvironment.VariablesIn(words),
        AsCd = ShimOutput.FollowsFailedCd,
        Shim = ShimOutput.Version,
        Token = ShimOutput.IsBeingRead ? ThisProcess.Variable("BM_TOKEN") : null,
    };

    /// <summary>Prints where a script would go, in a form that no shim follows.</summary>
    private static int DryRun(string[] words, DaemonClient client)
    {
        if (ShimOutput.TryRunAgain())
            return ExitStatus.Done;
        if (ShimOutput.IsBeingRead)
            Output.Divert();

        var request = RequestFor(words);
        request.DryRun = true;
        var jump = client.Jump(request);

        // The path is printed anyway, so announce the jump only if there is a reason to show.
        return Deliver(jump with { Announce = jump.Announce && jump.Because is not null }, client.Locations.Home, form: null);
    }

    private static int Ask(JumpResult unsure, JumpArguments arguments, DaemonClient client)
    {
        var home = client.Locations.Home;
        Output.Say(unsure.Warning);
        var question = Question.Of(unsure, home, DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        if (Terminal.IsDumb || Terminal.Open() is not { } terminal)
        {
            QuestionDialog.PrintPlainly(question);
            return ExitStatus.Failure;
        }

        string[] words = [.. arguments.Words];
        var answer = QuestionDialog.Run(question, Query.Typed(words, home), terminal);
        var picker = new Picker(client, includesDiscovered: !arguments.Known);
        if (answer.Reply == Reply.OpenPicker && picker.Run(words, belowPrompt: false) is { } picked)
            return Deliver(new JumpResult(picked.Path, unsure.Push, Announce: true), home);
        if (answer.Reply == Reply.Interrupted || picker.WasInterrupted)
            Processes.InterruptForeground(Shell.Here == Shell.Fish ? new SessionId(CallerEnvironment.Session).ProcessId : null);
        if (answer.Reply != Reply.Chosen)
            return ExitStatus.Cancelled;

        var choice = question.Choices[answer.Selected];
        var request = new ChooseRequest { Words = words, Path = choice.Path, Variables = CallerEnvironment.VariablesIn(words) };

        // The words of --worktree name a checkout, and must not teach a plain jump.
        var news = arguments.Mode == JumpMode.Worktree ? [] : client.Choose(request).Done;
        if (arguments.Mode == JumpMode.Mkdir)
            Files.CreateDirectories(choice.Path);
        return Deliver(new JumpResult(choice.Path, unsure.Push, Announce: !choice.IsHere, Because: news is [var moved] ? moved : null), home);
    }

    private static int Deliver(JumpResult jump, string home, string? form)
    {
        var answer = ShellAnswer.Of(jump.Path!, jump.Push, jump.Announce, jump.Because, jump.Warning, home);
        if (form == "encoded")
        {
            Output.Line(answer.Encoded);
            return ExitStatus.Done;
        }

        foreach (var message in answer.Messages)
            Output.Aside(ShellCommandNames.Here.Reword(message) + "\n");
        if (form is null)
            Output.Path(jump.Path!);
        else if (form == "own" && Shell.Here == Shell.Tcsh)
            Output.Write($"{(answer.Push ? "pushd" : "cd")} {Quoting.TcshAnswer(answer.Path)}");
        else
            Output.Write(answer.Plain);
        return ExitStatus.Done;
    }

    private static int Act(BookmarkAction action, string[] arguments, DaemonClient client)
    {
        if (action.Prints && ShimOutput.TryRunAgain())
            return ExitStatus.Done;

        if (ShimOutput.IsBeingRead)
            Output.Divert();
        return Verbs.Find(action.Verb)!.Run(arguments, client);
    }
}
