namespace Bookmarks.Platform;

public static class Poll
{
    /// <summary>Tries until there is a result or the time is up.</summary>
    public static T? Until<T>(Func<T?> attempt, int milliseconds)
        where T : class
    {
        T? result = null;
        Until(() => (result = attempt()) is not null, milliseconds);
        return result;
    }

    public static bool Until(Func<bool> done, int milliseconds)
    {
        var deadline = Environment.TickCount64 + milliseconds;
        for (var pause = 1; !done(); pause = Math.Min(pause + 1, 5))
        {
            if (Environment.TickCount64 >= deadline)
                return false;
            Thread.Sleep(pause);
        }

        return true;
    }
}
