using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>The database is corrupt, empty, missing, or holds data that cannot be parsed.</summary>
public sealed class DamagedException(string message) : Exception(message);

/// <summary>The WAL was written for another version of the main file, as after the user restores a copy.</summary>
internal sealed class ForeignWalException() : IOException("the log beside the database belongs to another one");

/// <summary>A commit was written but fsync failed, so the commit may or may not survive a restart.</summary>
public sealed class UnknownOutcomeException(string message) : IOException(message);

public sealed class NewerDatabaseException(string message) : BookmarksException(message);
