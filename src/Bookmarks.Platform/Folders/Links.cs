using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>Follows links one name at a time. Unlike realpath, it can stop in front of a mount that may hang. Has no timeout.</summary>
public static class Links
{
    /// <summary>Linux's own limit.</summary>
    private const int MostLinks = 40;

    private const int LongestTarget = 4096;

    /// <summary>Where a path leads, whether or not anything is there.</summary>
    /// <param name="from">A folder whose own path has no links. A relative path starts there.</param>
    /// <param name="stopsAt">Whether a path must not be touched. The rest is then taken as it is written.</param>
    /// <returns>Null for a loop of links.</returns>
    public static string? Resolve(string from, string path, Func<string, bool> stopsAt)
    {
        var names = new Stack<string>();
        var reached = Push(names, from, path);
        var links = 0;
        while (names.TryPop(out var name))
        {
            var next = name == ".." ? PathText.Parent(reached) ?? reached : PathText.Join(reached, name);
            if (stopsAt(next))
                return PathText.Tidy(names.Aggregate(next, PathText.Join));

            var target = name == ".." ? null : TargetOf(next);
            if (target is not null && ++links > MostLinks)
                return null;
            reached = target is null ? next : Push(names, reached, target);
        }

        return reached;
    }

    /// <summary>Puts the names of a path on the stack, with the first on top.</summary>
    /// <returns>The folder that the path starts from.</returns>
    private static string Push(Stack<string> names, string from, string path)
    {
        var isAbsolute = PathText.IsAbsolute(path);
        var steps = isAbsolute ? Folder.Steps(path) : [from, .. path.Split('/', StringSplitOptions.RemoveEmptyEntries)];
        for (var i = steps.Length - 1; i > 0; i--)
        {
            if (steps[i] != ".")
                names.Push(steps[i]);
        }

        return steps[0];
    }

    /// <returns>Null for anything but a link.</returns>
    private static unsafe string? TargetOf(string path)
    {
        if (OperatingSystem.IsWindows())
            return TargetOnWindows(path);

        var buffer = stackalloc byte[LongestTarget];
        var length = (int)Libc.ReadLink(Libc.Text(path), buffer, LongestTarget);
        return length > 0 ? RawText.Decode(new ReadOnlySpan<byte>(buffer, length)) : null;
    }

    private static string? TargetOnWindows(string path)
    {
        try
        {
            var target = new DirectoryInfo(PathText.ToNative(path)).ResolveLinkTarget(returnFinalTarget: false);
            return target is null ? null : PathText.Tidy(target.FullName);
        }
        catch (Exception e) when (Files.IsFailureOfPath(e))
        {
            return null;
        }
    }
}
