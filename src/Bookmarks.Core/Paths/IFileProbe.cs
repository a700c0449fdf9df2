namespace Bookmarks.Core;

public enum Presence
{
    Missing,
    Directory,
    File,

    /// <summary>The file system gave no answer in time, or refused to say.</summary>
    Unknown,
}

/// <summary>The only way that Core sees the disk. Every call returns within a deadline.</summary>
public interface IFileProbe
{
    Presence Check(string path);

    /// <summary>The index of the first path that exists, or -1.</summary>
    int FirstPresent(IReadOnlyList<string> paths);

    /// <summary>The path with its symlinks resolved; unchanged if that fails.</summary>
    string RealPath(string path);

    /// <summary>Null if the path is no folder, or did not answer.</summary>
    FolderIdentity? Identity(string path);

    /// <summary>False once this request has used up its time for looking at the disk.</summary>
    bool HasTime { get; }
}
