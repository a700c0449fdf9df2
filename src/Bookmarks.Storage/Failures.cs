using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>The database is not what this program left behind.</summary>
public sealed class DamagedException(string message) : Exception(message);

/// <summary>The write-ahead log was written for another state of the main file.</summary>
internal sealed class ForeignWalException() : IOException("the log beside the database belongs to another one");

/// <summary>A commit was written, but the disk did not confirm it, so it may or may not be there after a restart.</summary>
public sealed class UnknownOutcomeException(string message) : IOException(message);

public sealed class NewerDatabaseException(string message) : BookmarksException(message);
