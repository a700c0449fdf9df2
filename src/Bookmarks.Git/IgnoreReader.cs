using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Git;

/// <summary>Reads the ignore rules of folders. Each scan has its own reader, which looks only once at the files that checkouts share.</summary>
public sealed class IgnoreReader(string home, GitFiles files)
{
    public const string IgnoreFile = ".gitignore";

    private readonly Dictionary<string, FileStamp> _stamps = [];
    private readonly Dictionary<(string File, bool IgnoreCase), IgnoreRule[]> _userRules = [];

    public IgnoreRules Read(string folder, bool isCheckout) => new(folder, isCheckout ? RepositoryAt(folder) : null, this);

    /// <summary>
    /// A number that changes when the folder's rules do, and is never 0. The index is no part of it: most git commands rewrite that,
    /// and each change of this number has the whole checkout listed again.
    /// </summary>
    public ushort StampOf(string folder, bool isCheckout)
    {
        var hash = new HashCode();
        hash.Add(FileStamp.Of(PathText.Join(folder, IgnoreFile), followLink: false));
        if (isCheckout && RepositoryAt(folder) is { } repository)
        {
            hash.Add(FileStamp.Of(repository.LocalExcludes));
            hash.Add(StampOf(repository.UserExcludes));
            hash.Add(repository.IgnoreCase);
        }

        return (ushort)(hash.ToHashCode() | 1);
    }

    /// <summary>The rules of a folder's files, in the order in which they are tried.</summary>
    /// <param name="repository">Null unless the folder is the top of a checkout.</param>
    internal IgnoreRule[] RulesOf(string folder, GitRepository? repository, bool ignoreCase)
    {
        // Git follows no symlink to a .gitignore, but does to the other two files.
        var file = PathText.Join(folder, IgnoreFile);
        var own = Parse(file, FileStamp.Of(file, followLink: false), ignoreCase);
        if (repository is null)
            return own;

        var local = Parse(repository.LocalExcludes, FileStamp.Of(repository.LocalExcludes), ignoreCase);
        var key = (repository.UserExcludes, ignoreCase);
        if (!_userRules.TryGetValue(key, out var user))
            user = _userRules[key] = Parse(repository.UserExcludes, StampOf(repository.UserExcludes), ignoreCase);
        return [.. own, .. local, .. user];
    }

    private IgnoreRule[] Parse(string file, FileStamp stamp, bool ignoreCase)
    {
        if (IgnoreRule.ParseAll(files.ReadText(file, stamp), ignoreCase) is { } rules)
            return rules;

        files.LeaveOut(file);
        return [];
    }

    private GitRepository? RepositoryAt(string checkout)
    {
        if (files.RepositoryAt(checkout) is { } known && known.Sources.All(source => StampOf(source.File) == source.Stamp))
            return known;
        if (new GitRepositoryReader(checkout, home, files).Read() is not { } repository)
            return null;

        foreach (var (file, stamp) in repository.Sources)
            _stamps[file] = stamp;
        return files.Keep(checkout, repository);
    }

    private FileStamp StampOf(string file) => _stamps.TryGetValue(file, out var stamp) ? stamp : _stamps[file] = FileStamp.Of(file);
}
