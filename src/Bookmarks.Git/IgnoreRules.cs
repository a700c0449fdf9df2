using Bookmarks.Core;

namespace Bookmarks.Git;

/// <summary>What one folder's ignore files say about the folders below it. It belongs to one scan.</summary>
public sealed class IgnoreRules
{
    private readonly string _folder;
    private readonly GitRepository? _repository;
    private readonly IgnoreReader _reader;

    /// <summary>Read at the first use, when the checkout's core.ignoreCase is known.</summary>
    private IgnoreRule[]? _rules;

    private GitIndex? _index;

    /// <summary>The last folder for which <see cref="IsInMatchedTrackedFolder"/> was false, as it then is for its ancestors.</summary>
    private string _lastCleared = "";

    /// <param name="repository">Null unless the folder is the top of a git checkout.</param>
    internal IgnoreRules(string folder, GitRepository? repository, IgnoreReader reader) =>
        (_folder, _repository, _reader) = (folder, repository, reader);

    /// <summary>Whether git ignores a folder, given that it does not ignore the parent.</summary>
    /// <param name="nearestFirst">The rules of the folder's ancestors, up to the top of its checkout.</param>
    public static bool Ignores(List<IgnoreRules> nearestFirst, string path, string name) =>
        nearestFirst is [.., var top] && top.IgnoresBelow(nearestFirst, path, name);

    private bool IgnoresBelow(List<IgnoreRules> nearestFirst, string path, string name) =>
        (IsMatched(nearestFirst, path, name) || IsInMatchedTrackedFolder(nearestFirst, path)) && !Tracks(path);

    /// <summary>A matched folder that holds tracked files is not ignored, but all else in it is, and no exception brings that back.</summary>
    private bool IsInMatchedTrackedFolder(List<IgnoreRules> nearestFirst, string path)
    {
        if (_repository is null)
            return false;

        var parent = PathText.Parent(path)!;
        for (var at = parent; at.Length > _folder.Length && !PathText.IsWithin(_lastCleared, at); at = PathText.Parent(at)!)
        {
            if (IsMatched(nearestFirst, at, PathText.Name(at)) && Tracks(at))
                return true;
        }

        _lastCleared = parent;
        return false;
    }

    private bool Tracks(string path) =>
        _repository is not null && (_index ??= _repository.Index()).Tracks(PathText.Relative(path, _folder));

    private bool IsMatched(List<IgnoreRules> nearestFirst, string path, string name)
    {
        var ignoreCase = _repository?.IgnoreCase == true;
        var nameSubject = GitPattern.Subject(name, ignoreCase);
        foreach (var rules in nearestFirst)
        {
            if (rules.DecidingRule(path, nameSubject, ignoreCase) is { } rule)
                return !rule.IsException;
        }

        return false;
    }

    private IgnoreRule? DecidingRule(string path, string nameSubject, bool ignoreCase)
    {
        if (path.Length <= _folder.Length)
            return null;

        string? pathSubject = null;
        foreach (var rule in _rules ??= _reader.RulesOf(_folder, _repository, ignoreCase))
        {
            if (rule.IsAnchored)
                pathSubject ??= GitPattern.Subject(PathText.Relative(path, _folder), ignoreCase);
            if (rule.Matches(rule.IsAnchored ? pathSubject! : nameSubject))
                return rule;
        }

        return null;
    }
}
