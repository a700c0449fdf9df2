using Bookmarks.Core;
using Bookmarks.Storage;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Engine;

/// <summary>A valid request failed because of the disk or the database.</summary>
public sealed class StoreException : BookmarksException
{
    /// <param name="what">Completes "cannot …".</param>
    internal StoreException(string what, Exception cause, StoreFiles files)
        : base(MessageFor(what, cause, files))
    {
    }

    public static string UnknownOutcome(string what, string reason) =>
        $"the outcome of the attempt to {what} is unknown: {reason}; check before you repeat it";

    internal static string Describe(Exception e, StoreFiles files) => e switch
    {
        _ when Database.IsBusy(e) => "another process holds the database; try again",
        _ when Database.IsFull(e) => $"the disk is full: {files.Folder}; free some space",
        SqliteException => $"{files.Database}: {e.Message}",
        _ => e.Message,
    };

    private static string MessageFor(string what, Exception cause, StoreFiles files) => cause is UnknownOutcomeException
        ? UnknownOutcome(what, $"the disk did not confirm it ({cause.Message})")
        : $"cannot {what}: {Describe(cause, files)}";
}
