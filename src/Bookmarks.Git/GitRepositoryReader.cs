using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Git;

/// <summary>Finds a checkout's git directory, and reads its config files in git's order. Each reading needs a new reader.</summary>
internal sealed class GitRepositoryReader(string checkout, string home, GitFiles files)
{
    private const string SystemConfig = "/etc/gitconfig";
    private const string OptionalPrefix = ":(optional)";
    private const int Sha1Bytes = 20;
    private const int Sha256Bytes = 32;

    /// <summary>Ends a cycle of includes.</summary>
    private const int MostSources = 64;

    private readonly List<(string File, FileStamp Stamp)> _sources = [];
    private string _gitDirectory = PathText.Join(checkout, ".git");
    private string? _userExcludes;
    private bool _ignoreCase;
    private bool _hasWorktreeConfig;
    private bool _usesSha256;

    /// <returns>Null if the checkout is not git's.</returns>
    public GitRepository? Read()
    {
        var dotGit = FileStamp.Of(_gitDirectory);
        if (!dotGit.Exists)
            return null;

        var commonDirectory = dotGit.IsFile ? FollowGitFile() : _gitDirectory;
        var userDirectory = PathText.Join(Locations.ConfigHome(home), "git");
        ReadConfig(SystemConfig);
        ReadConfig(userDirectory + "/config");
        ReadConfig(PathText.Join(home, ".gitconfig"));
        ReadConfig(commonDirectory + "/config");
        if (_hasWorktreeConfig)
            ReadConfig(_gitDirectory + "/config.worktree");

        return new GitRepository(_gitDirectory, files)
        {
            Sources = [.. _sources],
            LocalExcludes = commonDirectory + "/info/exclude",
            UserExcludes = _userExcludes ?? userDirectory + "/ignore",
            IgnoreCase = _ignoreCase,
            HashBytes = _usesSha256 ? Sha256Bytes : Sha1Bytes,
        };
    }

    /// <summary>Leaves '..' for the system to resolve, since it may follow a symlink.</summary>
    private static string Locate(string from, string path) => PathText.IsAbsolute(path) ? path : PathText.Join(from, path);

    private static string RealPath(string path) => Files.RealPath(path) ?? path;

    /// <returns>The directory that all worktrees of the repository share.</returns>
    private string FollowGitFile()
    {
        if (DotGitFile.Target(ReadSource(_gitDirectory)) is { } target)
            _gitDirectory = RealPath(Locate(checkout, target));

        var common = ReadSource(_gitDirectory + "/commondir").TrimEnd('\r', '\n');
        return common == "" ? _gitDirectory : RealPath(Locate(_gitDirectory, common));
    }

    private string ReadSource(string file) => RawText.Decode(files.ReadText(file, AddSource(file)));

    private FileStamp AddSource(string file)
    {
        var stamp = FileStamp.Of(file);
        _sources.Add((file, stamp));
        return stamp;
    }

    /// <summary>The file that a setting names. The path of an include is read differently: git knows no optional prefix there.</summary>
    /// <returns>Null if the file is optional and missing. Git then uses the default, not an earlier value of the setting.</returns>
    private string? FileOf(string value)
    {
        if (!value.StartsWith(OptionalPrefix, StringComparison.Ordinal))
            return Locate(checkout, PathText.ExpandTilde(value, home));

        var file = Locate(checkout, PathText.ExpandTilde(value[OptionalPrefix.Length..], home));
        return AddSource(file).Exists ? file : null;
    }

    private void ReadConfig(string file)
    {
        if (_sources.Count >= MostSources)
            return;

        var folder = PathText.Parent(file) ?? file;
        foreach (var setting in new GitConfigParser(ReadSource(file)).Parse())
        {
            switch (setting)
            {
                case ("core", null, "excludesfile", { } path):
                    _userExcludes = FileOf(path);
                    break;
                case ("core", null, "ignorecase", _):
                    _ignoreCase = setting.IsTrue;
                    break;
                case ("extensions", null, "worktreeconfig", _):
                    _hasWorktreeConfig = setting.IsTrue;
                    break;
                case ("extensions", null, "objectformat", var format):
                    _usesSha256 = format == "sha256";
                    break;
                case ("include", null, "path", { } path):
                    ReadConfig(Locate(folder, PathText.ExpandTilde(path, home)));
                    break;
                case ("includeif", { } condition, "path", { } path) when Holds(condition, folder):
                    ReadConfig(Locate(folder, PathText.ExpandTilde(path, home)));
                    break;
            }
        }
    }

    /// <summary>Whether the condition of an includeIf holds. Only those on the git directory are known.</summary>
    private bool Holds(string condition, string configFolder)
    {
        if (condition.Split(':', 2) is not [("gitdir" or "gitdir/i") and var kind, var typed])
            return false;

        var pattern = typed switch
        {
            ['~', '/', ..] => RealPath(home) + typed[1..],
            ['.', '/', ..] => RealPath(configFolder) + typed[1..],
            _ => PathText.IsAbsolute(typed) ? typed : "**/" + typed,
        };
        if (pattern.EndsWith('/'))
            pattern += "**";

        var ignoreCase = kind == "gitdir/i";
        var wildcard = GitPattern.Compile(GitPattern.AsBytes(pattern), ignoreCase);
        bool Matches(string directory) => wildcard?.Matches(GitPattern.Subject(directory, ignoreCase)) == true;
        return Matches(_gitDirectory) || Matches(RealPath(_gitDirectory));
    }
}
