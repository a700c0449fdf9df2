namespace Bookmarks.PowerShell;

/// <summary>
/// Turns the preview on once a prompt has waited for a moment. That takes tens of milliseconds, so it is done on a timer's thread, where it
/// delays neither the prompt nor a command.
/// </summary>
internal sealed class PreviewStarter : IDisposable
{
    private const int DelayMilliseconds = 200;

    private readonly LineEditor _editor;
    private readonly Func<PreviewPredictor> _create;
    private readonly Timer _timer;
    private readonly object _lock = new();
    private PreviewPredictor? _predictor;
    private bool _disposed;

    public PreviewStarter(LineEditor editor, Func<PreviewPredictor> create)
    {
        _editor = editor;
        _create = create;
        _timer = new Timer(Start);
    }

    /// <summary>Called at every prompt, because the last command may have turned predictions on or bound a key.</summary>
    public void Schedule()
    {
        _predictor?.BeginLine();
        _timer.Change(DelayMilliseconds, Timeout.Infinite);
    }

    public void Cancel() => _timer.Change(Timeout.Infinite, Timeout.Infinite);

    public void Dispose()
    {
        lock (_lock)
        {
            _disposed = true;
            _timer.Dispose();
            _predictor?.Unregister();
        }
    }

    private void Start(object? state)
    {
        lock (_lock)
        {
            try
            {
                if (!_disposed && _editor.UsesPredictors)
                    GuardKeysAndRegister();
            }
            catch (Exception)
            {
                // An exception on this thread would end PowerShell. The next prompt tries again.
            }
        }
    }

    private void GuardKeysAndRegister()
    {
        // PSReadLine binds a key in the mode that it is in, and only insert mode accepts suggestions.
        if (_editor.IsInViCommandMode)
        {
            _timer.Change(DelayMilliseconds, Timeout.Infinite);
            return;
        }

        var predictor = _predictor ?? _create();
        AcceptKeys.Guard(_editor, predictor);
        if (_predictor is null)
            predictor.Register();
        _predictor = predictor;
    }
}
