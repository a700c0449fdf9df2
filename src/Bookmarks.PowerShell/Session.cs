using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace Bookmarks.PowerShell;

/// <summary>
/// The state of this shell. It is kept in the table <c>$__bm</c>, where a shim loaded later finds it, even one of another release. So the
/// table's keys must not change.
/// </summary>
internal sealed class Session
{
    private const string Variable = "global:__bm";

    private readonly Hashtable _state;
    private readonly bool _isConsole;
    private readonly bool _records;

    public Session(EngineIntrinsics engine)
    {
        Engine = engine;
        _isConsole = engine.Host.Name == "ConsoleHost";
        _state = engine.SessionState.PSVariable.GetValue(Variable) as Hashtable ?? CreateState();
        _state["From"] ??= Last;
        _state["Replaced"] ??= new List<string>();
        IsOnlyStandIn = Setting("zoxide_commands") != "" && Setting("cmd") == "";
        _records = !IsOnlyStandIn || Setting("zoxide_records") != "";
        _state["Interactive"] ??= _isConsole && CommandLine.IsInteractive(Environment.GetCommandLineArgs(), Console.IsInputRedirected);
        Environment.SetEnvironmentVariable("BM_SESSION", Id);
        Environment.SetEnvironmentVariable("BM_SKIPPED", null);
        Environment.SetEnvironmentVariable("BM_KEY", null);
        ExportLast();
    }

    public EngineIntrinsics Engine { get; }

    public string Id => Text("Session");

    /// <summary>Where the hook last saw this shell.</summary>
    public string Last => Text("Last");

    public string Previous => Text("Previous");

    /// <summary>The same as <see cref="Last"/>, or empty if that directory was entered in private mode.</summary>
    public string From
    {
        get => Text("From");
        set => _state["From"] = value;
    }

    /// <summary>The folder that the shell opened in; empty once the shell has changed directory or run a command.</summary>
    public string Opened
    {
        get => Text("Opened");
        set => _state["Opened"] = value;
    }

    /// <summary>The location handler that a shim has added.</summary>
    public Delegate? Hook
    {
        get => _state["Hook"] as Delegate;
        set => _state["Hook"] = value;
    }

    /// <summary>The user's own cd function, if ours has taken its name.</summary>
    public ScriptBlock? UserCd
    {
        get => _state["TheirCd"] as ScriptBlock;
        set => _state["TheirCd"] = value;
    }

    /// <summary>The main commands whose names were in use. A shim that loads later finds only our functions under those names.</summary>
    public List<string> Replaced => (List<string>)_state["Replaced"]!;

    /// <summary>Whether the script of <c>zoxide init</c> was loaded, and not ours. Where both were, our options hold.</summary>
    public bool IsOnlyStandIn { get; }

    public bool IsInteractive => _state["Interactive"] is true;

    public bool HasPrompted { get; private set; }

    /// <summary>Whether a profile or a script file is running.</summary>
    public bool IsInScript => !HasPrompted
        || Runspace.DefaultRunspace?.Debugger?.GetCallStack().Any(frame => frame.InvocationInfo?.MyCommand is ExternalScriptInfo) == true;

    public bool IsPrivate => !_records || !IsInteractive || Environment.GetEnvironmentVariable("BM_PRIVATE") is not (null or "" or "0");

    /// <summary>Also true in a directory that was entered in private mode, because a recorded jump would name that directory.</summary>
    public bool AsksInPrivate => IsPrivate || From == "";

    /// <summary>The last folder of the file system that the shell was in, even while it is in Env: or the registry.</summary>
    public string Here => Folders.WithoutFinalSeparator(Engine.SessionState.Path.CurrentFileSystemLocation.ProviderPath);

    /// <summary>One of the variables that <c>bm init</c> prints before the script.</summary>
    public string Setting(string name, string fallback = "") =>
        Engine.SessionState.PSVariable.GetValue("global:__bm_" + name)?.ToString() ?? fallback;

    public void Arrive(string folder)
    {
        _state["Previous"] = Last;
        _state["Last"] = folder;
        Opened = "";
        ExportLast();
    }

    /// <summary>Exports the real location even if the hook missed a visit. bm doctor compares it with BM_HOOK to detect that.</summary>
    public void ExportHere() => Environment.SetEnvironmentVariable("PWD", Here);

    /// <summary>Called at the first prompt. An editor's console is started as a script, so only a prompt shows that it is interactive.</summary>
    public void SawPrompt()
    {
        HasPrompted = true;
        if (!_isConsole)
            _state["Interactive"] = true;
        if (IsPrivate)
            From = "";
    }

    private Hashtable CreateState()
    {
        var process = Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        var random = Random.Shared.Next().ToString(CultureInfo.InvariantCulture);
        var here = Here;
        var state = new Hashtable(StringComparer.OrdinalIgnoreCase)
        {
            ["Session"] = $"{process}.{random}.powershell",
            ["Last"] = here,
            ["Opened"] = here,
        };
        Engine.SessionState.PSVariable.Set(Variable, state);
        return state;
    }

    private void ExportLast()
    {
        Environment.SetEnvironmentVariable("PWD", Last);
        Environment.SetEnvironmentVariable("BM_HOOK", Id + ":" + Last);
    }

    private string Text(string key) => _state[key]?.ToString() ?? "";
}
