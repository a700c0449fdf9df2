using Bookmarks.Core;
using Bookmarks.Engine;

namespace Bookmarks.Cli;

/// <summary>What bm prints about the exception that ended a command.</summary>
/// <param name="StackTrace">Lines that are safe for a terminal. Null except for a programming error with BM_DEBUG=1.</param>
internal sealed record ErrorReport(string Message, string? StackTrace = null)
{
    /// <param name="debug">The value of BM_DEBUG.</param>
    public static ErrorReport Of(Exception e, string? debug)
    {
        var isExpected = e is BookmarksException || DataDirectory.IsFailure(e);
        if (isExpected)
            return new ErrorReport(e.Message);
        if (debug is null or "0")
            return new ErrorReport($"{e.Message.TrimEnd('.')}; run it again with BM_DEBUG=1 for a stack trace");

        var lines = e.ToString().Split(Environment.NewLine).Select(line => Printable.Escape(line) + "\n");
        return new ErrorReport(e.Message, string.Concat(lines));
    }
}
