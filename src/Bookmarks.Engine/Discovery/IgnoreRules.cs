using System.Text.RegularExpressions;
using Bookmarks.Core;
using Bookmarks.Platform;
using MAB.DotIgnore;

namespace Bookmarks.Engine;

/// <summary>What one folder's ignore files say about the folders below it.</summary>
internal sealed class IgnoreRules(string folder, IEnumerable<string> lines)
{
    private const long MostBytes = 1 << 20;
    private const string CheckoutsOwnFile = ".git/info/exclude";

    /// <summary>The last line that matches decides, so it comes first here.</summary>
    private readonly Rule[] _rules = [.. lines.Select(Rule.Parse).OfType<Rule>().Reverse()];

    public static IgnoreRules Read(string folder, bool isCheckout) => new(folder, FilesOf(folder, isCheckout).SelectMany(LinesOf));

    /// <summary>A number that changes when one of the files does, and is never 0.</summary>
    public static ushort StampOf(string folder, bool isCheckout)
    {
        var hash = new HashCode();
        foreach (var file in FilesOf(folder, isCheckout))
            hash.Add(FileStamp.Of(file, followLink: false));
        return (ushort)(hash.ToHashCode() | 1);
    }

    /// <returns>Null if no line mentions it.</returns>
    public bool? Ignores(string path, string name)
    {
        string? relative = null;
        foreach (var rule in _rules)
        {
            if (rule.Matches(rule.IsAnchored ? relative ??= PathText.Relative(path, folder) : name))
                return !rule.IsException;
        }

        return null;
    }

    private static string[] FilesOf(string folder, bool isCheckout) =>
        isCheckout ? [PathText.Join(folder, CheckoutsOwnFile), PathText.Join(folder, ScanFilter.IgnoreFile)] : [PathText.Join(folder, ScanFilter.IgnoreFile)];

    private static string[] LinesOf(string file)
    {
        // A pipe or a device has no size, and reading it might never end. Like git, this follows no link.
        string[] lines = [];
        if (FileStamp.Of(file, followLink: false) is { Size: > 0 and <= MostBytes, IsDirectory: false, IsLink: false })
            Files.Try(() => lines = File.ReadAllLines(file));
        return lines;
    }

    /// <summary>The library's matcher costs kilobytes a line, so it is built only once a name gets past the line's plain text.</summary>
    private sealed class Rule
    {
        private const string Special = @"*?[]\";

        private readonly string _pattern;
        private readonly string _head;
        private readonly string _tail;
        private IgnoreRule? _matcher;
        private bool _isInvalid;

        private Rule(string pattern, bool isAnchored, bool isException)
        {
            _pattern = pattern;
            IsAnchored = isAnchored;
            IsException = isException;

            var first = pattern.AsSpan().IndexOfAny(Special);
            _head = first < 0 ? pattern : pattern[..first];
            _tail = pattern[(pattern.AsSpan().LastIndexOfAny(Special) + 1)..].TrimStart('/');
        }

        /// <summary>It is matched against the path below the file's folder, and not against a name at any depth.</summary>
        public bool IsAnchored { get; }

        public bool IsException { get; }

        public static Rule? Parse(string line)
        {
            var text = line.TrimEnd(' ');
            if (text.EndsWith('\\') && text.Length < line.Length)
                text += ' ';

            var isException = text.StartsWith('!');
            var pattern = WithoutEscapes(text[(isException ? 1 : 0)..].TrimEnd('/'));
            return pattern == "" || text.StartsWith('#') ? null : new Rule(pattern.TrimStart('/'), pattern.Contains('/'), isException);
        }

        public bool Matches(string text)
        {
            if (_head == _pattern)
                return text == _pattern;
            if (_isInvalid || !text.StartsWith(_head, StringComparison.Ordinal) || !text.EndsWith(_tail, StringComparison.Ordinal))
                return false;

            // The library would try a pattern of one component at every depth.
            if (_pattern != "**" && !_pattern.Contains('/') && text.Contains('/'))
                return false;

            try
            {
                _matcher ??= new IgnoreRule("/" + _pattern);
                return !string.IsNullOrWhiteSpace(text) && _matcher.IsMatch(text, pathIsDirectory: true);
            }
            catch (Exception e) when (e is ArgumentException or RegexMatchTimeoutException)
            {
                // To git, a line that it cannot read matches nothing.
                _isInvalid = true;
                return false;
            }
        }

        /// <summary>The library misreads a backslash, so a wildcard that is meant as text goes into brackets instead.</summary>
        private static string WithoutEscapes(string pattern) => pattern.Contains('\\')
            ? Regex.Replace(pattern, @"\\(.)", escape => escape.Groups[1].Value is "*" or "?" or "[" ? $"[{escape.Groups[1]}]" : escape.Groups[1].Value)
            : pattern;
    }
}
