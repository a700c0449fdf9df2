namespace Bookmarks.Tests.InProcess;

/// <summary>
/// An empty list for <c>Settings.Roots</c>. A scan looks up each folder in that list while it reads the folder, so the callback
/// runs on the scan's thread, and can stall the scan or make it throw.
/// </summary>
internal sealed class WatchedRoots(Action<string> onFolder) : List<string>, ICollection<string>
{
    bool ICollection<string>.Contains(string item)
    {
        onFolder(item);
        return false;
    }
}
