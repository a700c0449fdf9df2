namespace Bookmarks.Core;

/// <summary>A failure whose message is one line meant for the user: what failed, the value, what to do.</summary>
public class BookmarksException(string message, int status = ExitStatus.Failure) : Exception(message)
{
    public int Status { get; } = status;

    public static BookmarksException Usage(string message) => new(message, ExitStatus.Usage);
}

public static class ExitStatus
{
    public const int Done = 0;
    public const int Failure = 1;
    public const int Usage = 2;
    public const int Cancelled = 130;
}
