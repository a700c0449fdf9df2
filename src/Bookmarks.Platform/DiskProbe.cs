using System.IO.Enumeration;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>Looks at the user's directories, any of which may be on a mount that hangs. One caller at a time.</summary>
/// <param name="home">If given, <see cref="Canonical"/> spells whatever is below it as it does.</param>
public sealed class DiskProbe(string? home = null) : IFileProbe, IDisposable
{
    private const int CallMilliseconds = 200;
    private const int RequestMilliseconds = 300;

    /// <summary>The timeout of a call after the request's deadline has passed. It is still enough for a healthy disk.</summary>
    private const int OvertimeMilliseconds = 10;

    private readonly DeadlineRunner _runner = new();

    /// <summary>A cache for one request, which asks about the same few paths many times.</summary>
    private readonly Dictionary<string, string> _canonicalPaths = [];

    private long _deadline = long.MaxValue;
    private HomeSpellings? _homeSpellings;

    /// <summary>Null if no home was given.</summary>
    public HomeSpellings? HomeSpellings => _homeSpellings ??= home is null ? null : new HomeSpellings(home, RealPath);

    public bool HasTime => Environment.TickCount64 < _deadline;

    public void BeginRequest()
    {
        _deadline = Environment.TickCount64 + RequestMilliseconds;
        _canonicalPaths.Clear();
    }

    public Presence Check(string path) => Cached(path) ?? Ask(path, () => CheckOnDisk(path), Presence.Unknown);

    public FolderIdentity? Identity(string path) => FolderIdentities.Of(path, this);

    public int FirstPresent(IReadOnlyList<string> paths)
    {
        var from = 0;
        Presence? known = null;
        while (from < paths.Count && (known = Cached(paths[from])) == Presence.Missing)
            from++;
        if (from == paths.Count || known is not null)
            return from == paths.Count ? -1 : from;

        var unknown = Enumerable.Range(from, paths.Count - from);
        return Ask(PathText.Parent(paths[from]) ?? paths[from], () => unknown.FirstOrDefault(i => FileStamp.Of(paths[i]).Exists, -1), -1);
    }

    /// <summary>The entries of a directory, folders first and hidden ones last; empty if it cannot be read in time.</summary>
    public List<(string Name, bool IsDirectory)> Entries(string path, int limit) => Ask(path, () => List(path, limit, _ => true), []);

    public List<string> Folders(string path) =>
        Ask(path, () => List(path, int.MaxValue, isDirectory => isDirectory), []).ConvertAll(entry => entry.Name);

    public string RealPath(string path) => Ask(path, () => Files.RealPath(path), null) ?? path;

    /// <summary>The path as it is stored: in its case on the disk, and with home's own spelling. A volume known to be case-sensitive is not touched.</summary>
    public string Canonical(string path)
    {
        path = HomeSpellings?.Canonical(path) ?? path;
        if (Volumes.CanonicalCase.IsKnownCaseSensitive(path))
            return path;
        if (!_canonicalPaths.TryGetValue(path, out var canonical))
            canonical = _canonicalPaths[path] = Ask(path, () => Volumes.CanonicalCase.Of(path), path);
        return canonical;
    }

    /// <summary>Runs work that touches the path, or returns the fallback if the work hangs or fails.</summary>
    public T Ask<T>(string path, Func<T> work, T fallback)
    {
        var result = fallback;
        var allowed = (int)Math.Clamp(_deadline - Environment.TickCount64, OvertimeMilliseconds, CallMilliseconds);
        return _runner.TryRun(path, allowed, () => result = work()) ? result : fallback;
    }

    public void Dispose() => _runner.Dispose();

    private static Presence? Cached(string path) => OperatingSystem.IsLinux() ? Linux.CheckCached(path) : null;

    private static Presence CheckOnDisk(string path) => FileStamp.Of(path) switch
    {
        { IsDirectory: true } => Presence.Directory,
        { Exists: true } => Presence.File,
        _ when OperatingSystem.IsWindows() || Libc.Errno is Libc.NoEntry or Libc.NotDirectory || Libc.Errno == Libc.NameTooLong => Presence.Missing,
        _ => Presence.Unknown,
    };

    private static List<(string Name, bool IsDirectory)> List(string path, int limit, Func<bool, bool> keep)
    {
        var entries = new FileSystemEnumerable<(string Name, bool IsDirectory)>(
            path, (ref entry) => (entry.FileName.ToString(), entry.IsDirectory), new EnumerationOptions { AttributesToSkip = 0 })
        {
            ShouldIncludePredicate = (ref entry) => !FolderListing.IsSystemJunction(ref entry),
        };

        // Drop a name that is not UTF-8: it comes back with U+FFFD in it, and no such path exists.
        bool LeadsSomewhere(string name) => !name.Contains('\uFFFD') || FileStamp.Of(PathText.Join(path, name)).Exists;

        var kept = entries.Where(e => keep(e.IsDirectory) && LeadsSomewhere(e.Name)).Take(limit);
        return [.. kept.OrderBy(e => e.Name.StartsWith('.')).ThenBy(e => !e.IsDirectory).ThenBy(e => e.Name, StringComparer.OrdinalIgnoreCase)];
    }
}
