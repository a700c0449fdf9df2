using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Drops the sessions and session bookmarks of shells that have exited. The caller holds the memory lock.</summary>
internal static class SessionPruner
{
    private const int MostSessions = 100;

    /// <summary>A session must also be idle this long, because the process of a shell in a container is not visible here.</summary>
    private const long IdleSeconds = 86_400;

    public static void Prune(Store store, long now)
    {
        var history = store.History;
        var surplus = history.Sessions.Count - MostSessions;
        foreach (var (name, session) in history.Sessions.OrderBy(pair => pair.Value.LastActive).ToList())
        {
            if ((surplus > 0 || IsOld(session.LastActive)) && session.PendingJump is null && !IsRunning(name))
            {
                history.SetSession(name, null);
                surplus--;
            }
        }

        bool IsOrphan(Bookmark b) => b.Session != "" && IsOld(b.Created) && !history.Sessions.ContainsKey(b.Session) && !IsRunning(b.Session);
        store.Change(new UndoStep(new BookmarkChange([.. store.Bookmarks.Where(IsOrphan)], [])), undoable: false);

        bool IsOld(long time) => Math.Abs(now - time) > IdleSeconds;
    }

    private static bool IsRunning(string session) => new SessionId(session).ProcessId is { } pid && Processes.IsAlive(pid);
}
