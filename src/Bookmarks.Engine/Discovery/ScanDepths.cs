using System.Runtime.InteropServices;
using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>How many levels one scan lists from each folder that it has reached. It takes a byte for a folder, where a dictionary would take 28.</summary>
internal sealed class ScanDepths
{
    /// <summary>The depth that has no limit.</summary>
    public const int Unlimited = 15;

    private const int PageSize = 64;

    private readonly Dictionary<int, byte[]> _pages = [];

    /// <returns>-1 if the scan has not been there; 0 if it has only passed through.</returns>
    public int Of(Folder folder) => _pages.TryGetValue(folder.Number / PageSize, out var page) ? page[folder.Number % PageSize] - 1 : -1;

    public void Raise(Folder folder, int depth)
    {
        var page = CollectionsMarshal.GetValueRefOrAddDefault(_pages, folder.Number / PageSize, out _) ??= new byte[PageSize];
        page[folder.Number % PageSize] = (byte)Math.Max(page[folder.Number % PageSize], depth + 1);
    }
}
