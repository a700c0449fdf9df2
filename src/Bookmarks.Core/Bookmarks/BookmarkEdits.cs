namespace Bookmarks.Core;

/// <summary>Works out the change that each bookmark command asks for. A bad request throws, so nothing is half done.</summary>
public static class BookmarkEdits
{
    /// <summary>Saving a name again at the same place keeps its note; it stays the default wherever it points.</summary>
    public static BookmarkChange Save(BookmarkSet set, Bookmark wanted)
    {
        BookmarkName.Check(wanted.Name);
        var old = set.All.FirstOrDefault(wanted.HasSlotOf);
        var samePlace = old?.Path == wanted.Path ? old : null;
        var note = wanted.Note is null ? samePlace?.Note : Limits.Check("note", wanted.Note, Limits.NoteBytes);
        var saved = wanted with
        {
            Note = note == "" ? null : note,
            IsDefault = wanted.IsDefault || old is { IsDefault: true },
            Id = samePlace?.Id ?? 0,
            Created = samePlace?.Created ?? wanted.Created,
        };
        if (saved == old)
            return BookmarkChange.None;

        var formerDefaults = set.All.Where(b => saved.IsDefault && b.IsDefault && b.Session == saved.Session && b != old).ToList();
        return new BookmarkChange(old is null ? formerDefaults : [old, .. formerDefaults], [saved, .. formerDefaults.Select(b => b with { IsDefault = false })]);
    }

    /// <summary>Adds the bookmarks whose names are free, and reports each that is taken by another directory.</summary>
    public static BookmarkChange SaveFree(BookmarkSet set, IEnumerable<Bookmark> wanted, Action<Bookmark, Bookmark> clash)
    {
        var taken = set.All.ToDictionary(b => (b.Name, b.Session));
        var hasDefault = set.All.Any(b => b.IsDefault && b.Session == "");
        var added = new List<Bookmark>();
        foreach (var bookmark in wanted)
        {
            if (taken.TryAdd((BookmarkName.Check(bookmark.Name), bookmark.Session), bookmark))
            {
                added.Add(bookmark with { IsDefault = bookmark.IsDefault && !hasDefault });
                hasDefault |= bookmark.IsDefault;
            }
            else if (taken[(bookmark.Name, bookmark.Session)] is var holder && holder.Path != bookmark.Path)
            {
                clash(bookmark, holder);
            }
        }

        return new BookmarkChange([], added);
    }

    public static BookmarkChange Remove(BookmarkSet set, IReadOnlyCollection<string> names)
    {
        try
        {
            return new BookmarkChange([.. names.Select(set.Named).Distinct()], []);
        }
        catch (BookmarksException e) when (names.Count > 1)
        {
            throw new BookmarksException($"nothing was deleted; {e.Message}");
        }
    }

    /// <param name="note">Empty clears it.</param>
    public static BookmarkChange SetNote(Bookmark old, string note)
    {
        var changed = old with { Note = note == "" ? null : Limits.Check("note", note, Limits.NoteBytes) };
        return changed == old ? BookmarkChange.None : new BookmarkChange([old], [changed]);
    }

    /// <summary>Makes the permanent bookmarks equal to these. One that keeps its folder stays the same bookmark, also under a new name.</summary>
    public static BookmarkChange ReplaceAll(IEnumerable<Bookmark> present, IReadOnlyList<Bookmark> wanted, long time)
    {
        if (wanted.CountBy(b => b.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new BookmarksException($"nothing was changed: the file has the name {twice} twice");

        var old = present.Where(b => b.Session == "").ToList();
        var nameless = old.FindAll(b => !wanted.Any(b.HasSlotOf));
        var theDefault = wanted.FirstOrDefault(b => b.IsDefault);
        Bookmark Continued(Bookmark b)
        {
            var same = old.Find(other => other.HasSlotOf(b) && other.Path == b.Path) ?? nameless.Find(other => other.Path == b.Path);
            nameless.Remove(same!);
            return b with { Id = same?.Id ?? 0, Created = same?.Created ?? time, IsDefault = b == theDefault };
        }

        var result = wanted.Select(Continued).ToList();
        return new BookmarkChange([.. old.Except(result)], [.. result.Except(old)]);
    }

    public static BookmarkChange RemoveMatching(BookmarkSet set, string pattern)
    {
        var matches = NamePattern.Compile(pattern);
        var change = new BookmarkChange([.. set.Visible.Where(b => matches(b.Name))], []);
        return change.IsEmpty() ? throw new BookmarksException($"no bookmark matches: {pattern}; a pattern must fit the whole name, as in 'tmp*'") : change;
    }

    public static BookmarkChange Rename(BookmarkSet set, string from, string to, ShellContext here)
    {
        var old = set.Named(from);
        return set.Find(BookmarkName.Check(to)) is { } holder && (holder != old || holder.Name == to)
            ? throw new BookmarksException($"name is taken: {to}; it leads to {here.Show(holder.Path)}, so remove it first")
            : new BookmarkChange([old], [old with { Name = to }]);
    }
}
