using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>The text that a shell shows beside a jump that is being typed. It comes from a dry run, so it is what Enter does.</summary>
internal static class JumpPreview
{
    /// <returns>Safe to show on a terminal. Empty if the words are no jump, or if only bm can tell where they lead.</returns>
    public static string Of(JumpHandler jumps, JumpRequest request, string defaultHome)
    {
        var home = request.Home ?? defaultHome;
        var words = RequestValidation.All("words", request.Words);
        try
        {
            // The daemon does not have the shell's variables.
            if (JumpArguments.Parse(words).DryRun || words.Any(word => word.Contains('$')))
                return "";

            request.Ask = request.DryRun = true;
            return Printable.Escape(Describe(jumps.Jump(request), home));
        }
        catch (BookmarksException e)
        {
            // A bad flag may be half typed, or one such as -l that only bm knows. What follows a semicolon is advice.
            return e.Status == ExitStatus.Failure ? Printable.Escape($"({e.Message.Split("; ")[0]})") : "";
        }
    }

    private static string Describe(JumpResult jump, string home) => jump switch
    {
        { Path: { } path } => PathText.WithTilde(path, home),
        { Choices: [var only] } => $"{PathText.WithTilde(only, home)} (asks first)",
        _ => $"{PathText.WithTilde(jump.Choices![0], home)} (asks: {jump.Choices.Count - 1} more)",
    };
}
