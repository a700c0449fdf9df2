using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace Bookmarks.PowerShell;

/// <summary>
/// Detects prompts and commands without wrapping the function <c>prompt</c>, which themes replace. It watches command look-ups: the host
/// looks up <c>prompt</c> before each prompt, and Out-Default before each line that it runs.
/// </summary>
internal sealed class PromptWatcher : IDisposable
{
    private readonly CommandInvocationIntrinsics _commands;
    private readonly Runspace _runspace = Runspace.DefaultRunspace;
    private readonly Action<bool> _beforePrompt;
    private readonly Action _beforeCommand;
    private readonly EventHandler<CommandLookupEventArgs> _handler;
    private bool _hasPrompted;
    private bool _disposed;

    /// <param name="beforePrompt">Is told whether this is the first.</param>
    public PromptWatcher(EngineIntrinsics engine, Action<bool> beforePrompt, Action beforeCommand)
    {
        _commands = engine.InvokeCommand;
        _beforePrompt = beforePrompt;
        _beforeCommand = beforeCommand;
        _handler = OnLookup;
        // The rest of the profile may overwrite PreCommandLookupAction. So add our handler from this event, which cannot be overwritten.
        _runspace.AvailabilityChanged += OnAvailabilityChanged;
    }

    public void Dispose()
    {
        _disposed = true;
        _runspace.AvailabilityChanged -= OnAvailabilityChanged;
        _commands.PreCommandLookupAction -= _handler;
    }

    private void OnAvailabilityChanged(object? sender, RunspaceAvailabilityEventArgs change)
    {
        var present = _commands.PreCommandLookupAction;
        if (present is null || Array.IndexOf(present.GetInvocationList(), _handler) < 0)
            _commands.PreCommandLookupAction = _handler + present;
    }

    private void OnLookup(object? sender, CommandLookupEventArgs lookup)
    {
        if (_disposed || lookup.CommandOrigin != CommandOrigin.Runspace)
            return;

        if (lookup.CommandName == "prompt")
        {
            var isFirst = !_hasPrompted;
            _hasPrompted = true;
            _beforePrompt(isFirst);
        }
        else if (_hasPrompted && lookup.CommandName.EndsWith("Out-Default", StringComparison.OrdinalIgnoreCase))
        {
            _beforeCommand();
        }
    }
}
