using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>Words a decision for the preview.</summary>
internal static class JumpPreview
{
    /// <returns>Safe to show on a terminal. A question starts with "?" and a failure with "(", by which zsh colours them.</returns>
    public static string Of(Decision decision, string home) => Printable.Escape(decision switch
    {
        Decision.Go go => PathText.WithTilde(go.Path, home),
        Decision.Ask { Choices: [var only] } => $"? {PathText.WithTilde(only, home)} (will ask first)",
        Decision.Ask ask => $"? {PathText.WithTilde(ask.Choices[0], home)} (will ask: {ask.Choices.Count} matches)",

        // What follows a semicolon is advice.
        _ => $"({((Decision.Fail)decision).Message.Split("; ")[0]})",
    });
}
