using System.Management.Automation.Subsystem;
using System.Management.Automation.Subsystem.Prediction;

namespace Bookmarks.PowerShell;

/// <summary>
/// Shows where Enter would go, as a suggestion that ends the line with a comment. PowerShell calls it on a pool thread while the session's
/// thread is in the line editor, and waits 20 ms at most. It only reads the session's state.
/// </summary>
internal sealed class PreviewPredictor(Session session, Names names, Jumper jumper, LineEditor editor) : ICommandPredictor
{
    private const string Separator = "  # → ";

    private readonly DaemonStarter _daemon = new(new BmProgram(session));
    private int _isAsking;
    private volatile Suggestion? _suggestion;

    public Guid Id { get; } = new("6f0c1d52-8b7e-4a39-9d45-b00c3a2c5e17");

    public string Name => "Bookmarks";

    public string Description => "Shows where a jump will go";

    public void Register()
    {
        SubsystemManager.RegisterSubsystem(SubsystemKind.CommandPredictor, this);
        // The first answer takes longer than PowerShell waits, because its code must be JIT-compiled.
        Task.Run(() => Preview(names.FirstJump + " ."));
    }

    public void Unregister()
    {
        ForgetSuggestion();
        SubsystemManager.UnregisterSubsystem(SubsystemKind.CommandPredictor, Id);
    }

    public void BeginLine()
    {
        ForgetSuggestion();
        _daemon.Allow();
    }

    /// <summary>PSReadLine keeps a suggestion without asking again while what is typed agrees with it, as a space does.</summary>
    public bool IsShownAfter(string line) =>
        _suggestion is { } shown && line.Length >= shown.Line.Length && shown.Text.StartsWith(line, StringComparison.Ordinal);

    public SuggestionPackage GetSuggestion(PredictionClient client, PredictionContext context, CancellationToken cancellationToken)
    {
        ForgetSuggestion();
        var line = context.InputAst.Extent.Text;
        var preview = Preview(line);
        if (preview == "")
            _daemon.Start();
        if (string.IsNullOrEmpty(preview) || cancellationToken.IsCancellationRequested)
            return default;

        var suggestion = new Suggestion(line, line + Separator + preview);
        _suggestion = suggestion;
        return new SuggestionPackage([new PredictiveSuggestion(suggestion.Text)]);
    }

    public bool CanAcceptFeedback(PredictionClient client, PredictorFeedbackKind feedback) => false;

    public void OnSuggestionDisplayed(PredictionClient client, uint session, int countOrIndex) { }

    public void OnSuggestionAccepted(PredictionClient client, uint session, string acceptedSuggestion) { }

    public void OnCommandLineAccepted(PredictionClient client, IReadOnlyList<string> history) { }

    public void OnCommandLineExecuted(PredictionClient client, string commandLine, bool success) { }

    private void ForgetSuggestion() => _suggestion = null;

    /// <returns>Null if the daemon was not asked. Empty if it has nothing to show, or does not run.</returns>
    private string? Preview(string line)
    {
        // In the list view, moving through the list would put the preview on the line.
        if (TypedJump.Words(line, names) is not { } words || editor.ListsSuggestions)
            return null;
        if (DrivePaths.ForPreview(session, words) is not { } converted)
            return null;

        // One request at a time, so a frozen daemon gets one connection and delays one key.
        if (Interlocked.Exchange(ref _isAsking, 1) == 1)
            return null;
        try
        {
            return jumper.Preview(converted);
        }
        finally
        {
            Volatile.Write(ref _isAsking, 0);
        }
    }

    private sealed record Suggestion(string Line, string Text);
}
