using System.IO.Enumeration;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>Reads names from the disk. Unlike a <see cref="DiskProbe"/>, it waits for a slow disk without limit.</summary>
internal sealed class NamesOnDisk : IDirectoryNames
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0 };

    public bool Exists(string path) => FileStamp.Of(path, followLink: false).Exists;

    public IEnumerable<string> NamesIn(string directory)
    {
        try
        {
            return new FileSystemEnumerable<string>(directory, (ref entry) => entry.FileName.ToString(), Everything);
        }
        catch (Exception e) when (Files.IsFailureOfPath(e))
        {
            return [];
        }
    }
}
