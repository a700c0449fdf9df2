using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class JumpVerb : Verb
{
    public JumpVerb()
        : base("jump", "[WORDS]", "Print where these arguments lead, and remember the jump")
    {
        foreach (var flag in JumpArguments.Flags)
            Flag(flag.Name, flag.Description, flag.Letter is null ? [] : [flag.Letter]);
        foreach (var action in BookmarkAction.All)
            Flag(action.Flag, action.Description, action.Letter);
    }

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("j shop api", "the best match; again at once for the next one"),
        ("j . tests", "only below here"),
        ("j work/src", "below the bookmark 'work'"),
        ("j -", "the previous directory"),
        ("j -u 2", "two levels up"),
    ];

    public override IReadOnlyList<Slot> Slots => [Slot.Place];

    public static string[]? CdPath => ThisProcess.Variable("CDPATH")?.Split(Path.PathSeparator);

    public static int Jump(string[] words, Client client)
    {
        // Every shim, released ones too, asks for quiet when it stands in for a cd that failed.
        var asCd = ThisProcess.Variable("BM_QUIET") is not null;
        if (!asCd && BookmarkAction.In(words) is var (action, arguments))
            return Act(action, arguments, client);

        var jump = client.Jump(new JumpRequest
        {
            Words = words,
            Previous = ThisProcess.Variable("OLDPWD"),
            Cdpath = CdPath,
            Variables = Client.VariablesIn(words),
            AsCd = asCd,
        });
        if (jump.Create)
            Files.CreateDirectories(jump.Path!);
        return Deliver(jump, client.Locations.Home);
    }

    /// <summary>Prints a destination for whoever asked: BM_SHIM names the form that a shim wants.</summary>
    public static int Deliver(JumpResult jump, string home)
    {
        var answer = ShellAnswer.Of(jump.Path!, jump.Push, jump.Announce, jump.Because, jump.Warning, home);
        var form = ThisProcess.Variable("BM_SHIM");
        if (form == "encoded")
        {
            Output.Line(answer.Encoded);
            return ExitStatus.Done;
        }

        foreach (var message in answer.Messages)
            Output.Aside(Vocabulary.Here.Reword(message) + "\n");
        if (form is null)
            Output.Path(jump.Path!);
        else if (form == "own" && Shell.Here is { } shell)
            Output.Write(shell.Answer(answer));
        else
            Output.Write(answer.Plain);
        return ExitStatus.Done;
    }

    protected override int Run(string[] operands, ParseResult flags, Client client) => Jump(operands, client);

    private static int Act(BookmarkAction action, string[] arguments, Client client)
    {
        if (action.Prints && ShimOutput.TryRunAgain())
            return ExitStatus.Done;

        if (ShimOutput.IsBeingRead)
            Output.Divert();
        return Verbs.Find(action.Verb)!.Run(arguments, client);
    }
}
