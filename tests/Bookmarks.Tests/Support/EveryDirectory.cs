using Bookmarks.Core;

namespace Bookmarks.Tests;

/// <summary>A disk on which every path is a directory, and no project marker exists.</summary>
public sealed class EveryDirectory : IFileProbe
{
    public bool HasTime => true;

    public Presence Check(string path) => Presence.Directory;

    public FolderIdentity? Identity(string path) => null;

    public string RealPath(string path) => path;

    public int FirstPresent(IReadOnlyList<string> paths) => -1;
}
