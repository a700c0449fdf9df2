using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Git;

/// <summary>Lists a repository's worktrees from git's own files. Paths that those files name are not followed onto an unused mount.</summary>
public sealed class GitWorktrees(MountGuard guard)
{
    private const string GitFolder = ".git";
    private const string ListFolder = "worktrees";
    private const long MostBytes = 256 << 10;

    /// <summary>The repositories that this scan has read. All worktrees of one repository give the same list.</summary>
    private readonly HashSet<string> _read = [];

    /// <param name="realPath">A checkout, or a folder that may be a bare repository.</param>
    /// <returns>The paths as git wrote them. Some may be gone.</returns>
    public List<string> Of(string realPath, bool isCheckout)
    {
        if ((isCheckout ? RepositoryOf(realPath) : realPath) is not { } repository)
            return [];

        var list = PathText.Join(repository, ListFolder);
        if (guard.IsForeignPoint(list) || FolderStatus.Of(list, followLink: false) is null || !_read.Add(repository))
            return [];

        List<string> worktrees = PathText.Name(repository) == GitFolder ? [PathText.Parent(repository)!] : [];
        foreach (var entry in FolderListing.Of(list, markerNames: [])?.Subfolders ?? [])
        {
            // The file names the worktree's .git. With worktree.useRelativePaths, that path is relative to the file's folder.
            var folder = PathText.Join(list, entry.Name);
            var gitFile = entry.IsLink ? null : LineOf(PathText.Join(folder, "gitdir"));
            if (gitFile?.EndsWith("/" + GitFolder, StringComparison.Ordinal) == true)
                worktrees.Add(PathText.Parent(PathText.Resolve(folder, gitFile))!);
        }

        return worktrees;
    }

    /// <summary>Empty if no branch is checked out.</summary>
    public string BranchOf(string checkout)
    {
        const string Prefix = "ref: refs/heads/";
        var head = GitDirectoryOf(checkout) is { } own ? LineOf(PathText.Join(own, "HEAD")) : null;
        return head?.StartsWith(Prefix, StringComparison.Ordinal) == true ? head[Prefix.Length..] : "";
    }

    /// <summary>The addresses of the repository's remotes, as its config has them.</summary>
    public IEnumerable<string> RemotesOf(string checkout)
    {
        var config = RepositoryOf(checkout) is { } repository ? LineOf(PathText.Join(repository, "config")) : null;
        var settings = new GitConfigParser(config ?? "").Parse();
        return settings.Where(setting => setting is { Section: "remote", Name: "url" }).Select(url => url.Value ?? "");
    }

    /// <summary>Reads only a small regular file, because reading a pipe or a device might never end.</summary>
    private static string? LineOf(string file)
    {
        string? text = null;
        if (FileStamp.Of(file, followLink: false) is { IsFile: true, Size: > 0 and <= MostBytes })
            Files.Try(() => text = RawText.Decode(File.ReadAllBytes(file)));
        return text is null || text.Contains('\0') ? null : text.TrimEnd('\r', '\n');
    }

    /// <summary>The git directory that all worktrees of the checkout share.</summary>
    private string? RepositoryOf(string checkout)
    {
        var own = GitDirectoryOf(checkout);
        if (own is null || own == PathText.Join(checkout, GitFolder))
            return own;

        // A linked worktree points at REPOSITORY/worktrees/NAME.
        // A submodule, or a checkout with a separate git directory, points at the repository.
        return PathText.Parent(own) is { } list && PathText.Name(list) == ListFolder ? PathText.Parent(list) : own;
    }

    private string? GitDirectoryOf(string checkout)
    {
        var git = PathText.Join(checkout, GitFolder);
        if (guard.IsForeignPoint(git))
            return null;

        var stamp = FileStamp.Of(git, followLink: false);
        if (stamp.IsDirectory)
            return git;
        if (stamp.IsLink)
            return guard.Resolve(checkout, GitFolder);
        return DotGitFile.Target(LineOf(git)) is { } target ? guard.Resolve(checkout, target) : null;
    }
}
