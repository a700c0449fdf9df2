using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace Bookmarks.PowerShell;

/// <summary>
/// The shim of one PowerShell session. Its script functions reach it as <c>$__bm_shim</c>, and all but the preview runs on the session's
/// thread. Code is JIT-compiled on first use, both here and in PowerShell's engine, so loading, recording and jumping use few and simple calls.
/// </summary>
public sealed class Shim : IDisposable
{
    private const string Variable = "global:__bm_shim";

    private readonly Session _session;
    private readonly Recorder _recorder;
    private readonly BmProgram _program;
    private readonly Store _store;
    private readonly Names _names;
    private readonly Jumper _jumper;
    private readonly PromptWatcher _watcher;
    private LineEditor? _editor;
    private PreviewStarter? _preview;

    private Shim(EngineIntrinsics engine)
    {
        _session = new Session(engine);
        _program = new BmProgram(_session);
        _store = new Store(_session, _program);
        _recorder = new Recorder(_session, _store);
        _names = new Names(_session);
        _jumper = new Jumper(_session, _recorder, _store, _program, _names);
        _watcher = new PromptWatcher(engine, BeforePrompt, BeforeCommand);
    }

    /// <summary>What bookmarks.ps1 calls. Copies of that script outlive upgrades, so this signature and the settings' names stay.</summary>
    public static void Load(EngineIntrinsics engine)
    {
        var variables = engine.SessionState.PSVariable;
        if (IsTooOld(variables))
            throw new NotSupportedException("PowerShell 7.2 or later is needed");

        (variables.GetValue(Variable) as IDisposable)?.Dispose();
        var shim = new Shim(engine);
        variables.Set(Variable, shim);
        shim._names.Define(CommandTable.Read(shim._session, shim._program));
        shim._recorder.Hook();
    }

    /// <summary>The body of j, ji and the short names.</summary>
    /// <returns>The command that the function must run next, if any.</returns>
    public Continuation? Run(PSCmdlet function, string verb)
    {
        var arguments = Arguments.Of(function, verb);
        if (arguments[0] is not ("jump" or "pick"))
            return Continuation.OfBm(function, _program, DrivePaths.ForBm(_session, arguments));

        var status = _jumper.Jump(arguments);
        if (status == Jumper.MustRunUncaptured)
            return Continuation.OfBm(function, _program, arguments);
        Continuation.SetExitStatus(function, status);
        return null;
    }

    /// <summary>Called first by our cd function.</summary>
    /// <returns>The command to run instead of Set-Location, if any.</returns>
    public Continuation? Cd(PSCmdlet function)
    {
        if (_jumper.JumpAfterFailedCd(function))
            return Continuation.Nothing;
        return _names.UserCd() is { } userCd ? _jumper.LocationChanger.CallOf(userCd, function) : null;
    }

    public IEnumerable<CompletionResult> Offers(CommandAst command, string word, int cursor) =>
        new Completer(_program, _names, _editor).Offers(command, word, cursor);

    public void Pick() => new Widget(_editor!, _program, _jumper).Run();

    public void Dispose()
    {
        _watcher.Dispose();
        _preview?.Dispose();
        _recorder.Unhook();
    }

    /// <summary>An older PowerShell gets this far only where it was rolled forward to a newer runtime.</summary>
    private static bool IsTooOld(PSVariableIntrinsics variables)
    {
        var version = (variables.GetValue("PSVersionTable") as IDictionary)?["PSVersion"];
        return version is Version { Major: < 7 } or SemanticVersion { Major: < 7 } or SemanticVersion { Major: 7, Minor: < 2 };
    }

    private void BeforePrompt(bool isFirst)
    {
        if (isFirst)
        {
            // By now the rest of the profile has run, and has chosen its edit mode and its keys.
            _session.SawPrompt();
            _names.Reclaim();
            _editor = LineEditor.Find();
            if (_editor is not null && !Hotkeys.Bind(_session, _editor))
                _names.AddClash("skipped.key");
            if (_editor is not null && _session.Setting("preview") != "")
                _preview = new PreviewStarter(_editor, CreatePredictor);
        }

        _session.ExportHere();
        var changed = _names.Inspect();
        if ((isFirst || changed) && _session.IsInteractive && _names.HasUnreportedClash(_store))
            _program.ReportClashes();
        _preview?.Schedule();
    }

    private void BeforeCommand()
    {
        _preview?.Cancel();
        _recorder.RecordOpening();
    }

    private PreviewPredictor CreatePredictor() => new(_session, _names, _jumper, _editor!);
}
