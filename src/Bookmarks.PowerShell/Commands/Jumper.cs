using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace Bookmarks.PowerShell;

/// <summary>Sends a jump to the daemon or to bm, and changes to the directory in the answer.</summary>
internal sealed class Jumper(Session session, Recorder recorder, Store store, BmProgram program, Names names)
{
    /// <summary>Returned instead of an exit status: see <see cref="Answer.MustRunUncaptured"/>.</summary>
    public const int MustRunUncaptured = -1;

    private const int Failure = 1;

    public LocationChanger LocationChanger { get; } = new(session, names);

    /// <param name="arguments">For bm, from "jump" or "pick" on.</param>
    /// <param name="beforeGoing">Runs once there is somewhere to go, before anything is printed.</param>
    /// <returns>The exit status.</returns>
    public int Jump(List<string> arguments, Action? beforeGoing = null)
    {
        if (LocationChanger.IsHandedBack(arguments))
            return LocationChanger.Finish() ? 0 : Failure;

        var missedVisits = session.Here != session.Last && recorder.Hook();
        recorder.RecordVisit();
        if (DrivePaths.ForSetLocation(session, arguments) is { } path)
            return LocationChanger.Go(path, push: arguments.Count > 2) ? 0 : Failure;

        var status = Ask(DrivePaths.ForBm(session, arguments), asCd: false, out var answer);
        if (status == Failure && missedVisits)
            Console.Error.WriteLine("bm: moves went unrecorded: LocationChangedAction was replaced; load bookmarks last in your profile");
        if (answer is null)
            return status;
        if (answer.MustRunUncaptured)
            return MustRunUncaptured;

        beforeGoing?.Invoke();
        return Follow(answer) ? 0 : Failure;
    }

    /// <summary>For --cmd cd. Only a cd that was typed at the prompt, and that would fail, looks in the history.</summary>
    /// <returns>Whether it has jumped.</returns>
    public bool JumpAfterFailedCd(PSCmdlet cd)
    {
        var words = Arguments.Words(cd);
        if (words.Count == 0 || !IsTyped(cd) || DrivePaths.IsReachable(session, string.Join(' ', words)))
            return false;
        // After an uninstall cd must stop jumping, even if the daemon is still running.
        if (program.Find() is null)
            return false;

        recorder.RecordVisit();
        Ask(DrivePaths.ForBm(session, ["jump", .. words]), asCd: true, out var answer);
        if (answer is null || answer.MustRunUncaptured || !Follow(answer))
            return false;
        if (cd.MyInvocation.BoundParameters.ContainsKey("PassThru"))
            cd.WriteObject(cd.SessionState.Path.CurrentLocation);
        return true;
    }

    /// <summary>Where these words would lead, as text that is safe to show, or "". It waits for as long as the daemon is frozen.</summary>
    public string Preview(List<string> words)
    {
        if (Variable("BM_NO_DIRECT") != "" || store.FindWithoutBm() is not { } location)
            return "";

        var request = Request("shell.preview", words, location);
        request.Add("private", true);
        var response = DaemonLink.Exchange(location.Store, request.ToLine(), Timeout.Infinite);
        return Uri.UnescapeDataString(Answer.ResultOf(response ?? "") ?? "");
    }

    private bool IsTyped(PSCmdlet cd)
    {
        // The call stack at the prompt has two frames: the typed line, and cd itself.
        const int framesAtPrompt = 2;
        var invocation = cd.MyInvocation;
        if (!session.IsInteractive || !session.HasPrompted || invocation.ExpectingInput)
            return false;
        if (invocation.CommandOrigin != CommandOrigin.Runspace || !string.IsNullOrEmpty(invocation.ScriptName))
            return false;
        return Runspace.DefaultRunspace.Debugger.GetCallStack().Count() <= framesAtPrompt;
    }

    /// <summary>Returns the exit status. After a failure there is no answer, and the message has been shown.</summary>
    private int Ask(List<string> arguments, bool asCd, out Answer? answer)
    {
        program.RenewToken();
        answer = arguments[0] == "jump" ? AskDaemon(arguments.GetRange(1, arguments.Count - 1), asCd) : null;
        if (answer is null)
            return AskBm(arguments, asCd, out answer);
        if (answer.Status == 0)
            return 0;

        var status = answer.Status;
        ShowMessage(answer);
        answer = null;
        return status;
    }

    private int AskBm(List<string> arguments, bool asCd, out Answer? answer)
    {
        var ran = asCd ? program.CaptureQuietly(arguments, asCd) : program.Capture(arguments);
        answer = ran.Status == 0 ? Answer.Parse(ran.Output) : null;
        return ran.Status;
    }

    private Answer? AskDaemon(List<string> words, bool asCd)
    {
        if (Variable("BM_NO_DIRECT") != "" || store.Find() is not { } location)
            return null;

        var request = Request("shell.jump", words, location);
        request.Add("private", session.AsksInPrivate);
        request.Add("asCd", asCd);
        request.Add("token", program.Token);
        if (names.BmIsHidden)
            request.Add("program", session.Setting("bypass"));
        return DaemonLink.Exchange(location.Store, request.ToLine()) is { } response ? Answer.FromResponse(response) : null;
    }

    private JumpRequest Request(string method, List<string> words, Location location)
    {
        var request = new JumpRequest(words, method);
        request.Add("cwd", session.Last);
        request.Add("previous", session.Previous);
        request.Add("home", Variable(OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME"));
        request.Add("session", session.Id);
        request.Add("config", location.Config);
        if (Variable("CDPATH") is { Length: > 0 } cdPath)
            request.Add("cdpath", [.. cdPath.Split(Path.PathSeparator)]);
        return request;
    }

    private bool Follow(Answer answer)
    {
        ShowMessage(answer);
        if (answer.Path is { } path && (OperatingSystem.IsWindows() || !path.Contains('\\', StringComparison.Ordinal)))
            return LocationChanger.Go(path, answer.Pushes);

        Console.Error.WriteLine("bm: PowerShell cannot enter a directory whose name has a backslash or is not UTF-8");
        return false;
    }

    private static void ShowMessage(Answer answer)
    {
        if (answer.Message is { Length: > 0 } message)
            Console.Error.WriteLine(message);
    }

    private static string Variable(string name) => Environment.GetEnvironmentVariable(name) ?? "";
}
