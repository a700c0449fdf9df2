using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>The history and bookmarks that were read from one file of another tool.</summary>
public interface IImportedData
{
    Snapshot Snapshot { get; }

    /// <summary>When the file was read, in Unix seconds.</summary>
    long ReadAt { get; }

    /// <summary>The bookmarks of <see cref="Snapshot"/>, with generated names changed or dropped to suit the existing bookmarks.</summary>
    IEnumerable<Bookmark> BookmarksFor(BookmarkSet existing);
}
