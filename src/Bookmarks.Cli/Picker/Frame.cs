namespace Bookmarks.Cli;

/// <summary>One picture of the picker or of a question.</summary>
/// <param name="Cursor">The column of the cursor on the first line.</param>
/// <param name="PageRows">How many rows of places it has room for.</param>
internal sealed record Frame(IReadOnlyList<string> Lines, int Cursor, int PageRows)
{
    /// <summary>Whether the preview is still loading, so that the frame should be drawn again soon.</summary>
    public bool IsLoading { get; init; }
}
