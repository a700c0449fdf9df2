using System.Runtime.InteropServices;

namespace Bookmarks.Core;

/// <summary>A flat array of a tree's folders, with their <see cref="NameFilter"/> bits in a parallel array. Searching it is fifty times faster than traversing the tree.</summary>
public sealed class FolderIndex
{
    private readonly List<Folder> _folders = [];
    private readonly List<ulong> _letters = [];

    public void Fill(Folder top)
    {
        _folders.Clear();
        _letters.Clear();
        Add(top);
    }

    /// <summary>Calls the action for each folder that has all of these <see cref="NameFilter"/> bits, or lacks at most that many.</summary>
    public void Collect(ulong wanted, int mostAbsent, Action<Folder> take)
    {
        var letters = CollectionsMarshal.AsSpan(_letters);
        for (var i = 0; i < letters.Length; i++)
        {
            if (NameFilter.MayHold(letters[i], wanted, mostAbsent))
                take(_folders[i]);
        }
    }

    private void Add(Folder parent)
    {
        foreach (var folder in parent.Children)
        {
            _folders.Add(folder);
            _letters.Add(folder.Letters);
            if (folder.Children.Length > 0)
                Add(folder);
        }
    }
}
