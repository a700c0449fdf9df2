using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>What may be listed on macOS without raising a privacy dialog for a folder that the user has not entered.</summary>
internal static class MacOSPrivacy
{
    /// <summary>The folders that macOS makes in home and guards, and how much of each may be listed. The user's own folders are not guarded.</summary>
    private static readonly Dictionary<string, Allowance> Guarded = new()
    {
        ["Desktop"] = Allowance.AllOnceEntered,
        ["Documents"] = Allowance.AllOnceEntered,
        ["Downloads"] = Allowance.AllOnceEntered,
        ["Library"] = Allowance.OnlyWhatWasEntered,
        ["Movies"] = Allowance.OnlyWhatWasEntered,
        ["Music"] = Allowance.OnlyWhatWasEntered,
        ["Pictures"] = Allowance.OnlyWhatWasEntered,
    };

    private enum Allowance
    {
        /// <summary>One permission covers the whole tree.</summary>
        AllOnceEntered,

        /// <summary>Any folder in it may have a permission of its own. A checkout that was entered is the user's, with all that is in it.</summary>
        OnlyWhatWasEntered,
    }

    public static bool MayList(Folder folder, string home)
    {
        var isInCheckout = false;
        for (var at = folder; !folder.IsOnVisitedPath && at.Parent is { } parent; at = parent)
        {
            isInCheckout |= at is { IsCheckout: true, IsOnVisitedPath: true };
            if (Guarded.TryGetValue(at.Name, out var allowance) && parent.Path == home)
                return allowance == Allowance.AllOnceEntered ? at.IsOnVisitedPath : isInCheckout;
        }

        return true;
    }
}
