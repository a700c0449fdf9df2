namespace Bookmarks.Core;

/// <summary>Trees that are neither recorded nor offered. A pattern that is not absolute matches at any depth, with or without a leading "./".</summary>
/// <param name="ignoresCase">
/// Whether the disk ignores case at a directory. It is called only when a pattern would cover the directory in another case.
/// Without it, what is usual on the system is assumed.
/// </param>
public sealed class Exclusions(IReadOnlyList<string> patterns, Func<string, bool>? ignoresCase = null)
{
    /// <summary>Space around a pattern is usually a slip, but may be part of a name, as may braces, so both readings count.</summary>
    private readonly Pattern[] _patterns =
    [
        .. patterns.Union(patterns.Select(typed => typed.Trim()).SelectMany(Glob.Alternatives)).Where(typed => typed != "").Select(typed => new Pattern(typed)),
    ];

    public bool Covers(string path)
    {
        foreach (var pattern in _patterns)
        {
            if (pattern.Covers(path))
                return true;
            if (pattern.CoversLoosely(path) && IgnoresCase(PathText.SelfAndAncestors(path).TakeWhile(pattern.CoversLoosely).Last()))
                return true;
        }

        return false;
    }

    private bool IgnoresCase(string path) => ignoresCase?.Invoke(path) ?? PathText.Rules.UsuallyIgnoresCase;

    private sealed class Pattern
    {
        private readonly bool _isAbsolute;
        private readonly string _tree;
        private readonly string _looseTree;
        private readonly Func<string, bool>? _matches;
        private readonly Func<string, bool>? _matchesLoosely;

        public Pattern(string typed)
        {
            _isAbsolute = PathText.IsAbsolute(typed);
            _tree = _isAbsolute ? PathText.Tidy(typed) : "/" + string.Join('/', PathText.WithSlashes(typed).Split('/').Where(part => part is not ("" or "." or "..")));
            _looseTree = CanonicalCase.Normalize(_tree);
            if (_isAbsolute && !_tree.AsSpan().ContainsAny("*?["))
                return;

            _matches = Glob.ForTree(_tree, typed, _isAbsolute);
            // The ends of a range such as [é-ü] would not keep their order.
            _matchesLoosely = Glob.ForTree(_tree.Contains('[') ? _tree : _looseTree, typed, _isAbsolute, ignoreCase: true);
        }

        /// <summary>A glob is also taken as plain text, since a folder may really be called "[old]".</summary>
        public bool Covers(string path) => (_isAbsolute && PathText.IsWithin(path, _tree)) || _matches?.Invoke(path) == true;

        public bool CoversLoosely(string path)
        {
            var loose = CanonicalCase.Normalize(path);
            return (_isAbsolute && PathText.IsWithin(loose, _looseTree, StringComparison.OrdinalIgnoreCase))
                || _matchesLoosely?.Invoke(loose) == true;
        }
    }
}
