using System.Text.RegularExpressions;
using Bookmarks.Core;
using Bookmarks.Platform;
using MAB.DotIgnore;

namespace Bookmarks.Engine;

/// <summary>What one folder's ignore files say about the folders below it.</summary>
internal sealed class IgnoreRules(string folder, IEnumerable<string> lines)
{
    private const long MostBytes = 1 << 20;
    private const string GitExcludeFile = ".git/info/exclude";

    /// <summary>In reverse order, because the last matching line decides.</summary>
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

    /// <returns>Null if no line matches.</returns>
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
        isCheckout ? [PathText.Join(folder, GitExcludeFile), PathText.Join(folder, ScanFilter.IgnoreFile)] : [PathText.Join(folder, ScanFilter.IgnoreFile)];

    private static string[] LinesOf(string file)
    {
        // Read only a regular file: a pipe or a device has size 0, and reading one might never end. Like git, follow no symlink.
        string[] lines = [];
        if (FileStamp.Of(file, followLink: false) is { Size: > 0 and <= MostBytes, IsDirectory: false, IsLink: false })
            Files.Try(() => lines = File.ReadAllLines(file));
        return lines;
    }

    /// <summary>
    /// One line of an ignore file. The library's matcher costs kilobytes, so it is built only when a name matches the line's literal prefix
    /// and suffix.
    /// </summary>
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

        /// <summary>Whether the pattern matches the path relative to the ignore file's folder, rather than a name at any depth.</summary>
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

            // Reject this here, because the library would match a one-component pattern at every depth.
            if (_pattern != "**" && !_pattern.Contains('/') && text.Contains('/'))
                return false;

            try
            {
                _matcher ??= new IgnoreRule("/" + _pattern);
                return !string.IsNullOrWhiteSpace(text) && _matcher.IsMatch(text, pathIsDirectory: true);
            }
            catch (Exception e) when (e is ArgumentException or RegexMatchTimeoutException)
            {
                // As in git, an invalid pattern matches nothing.
                _isInvalid = true;
                return false;
            }
        }

        /// <summary>Removes backslashes, which the library misreads. An escaped wildcard is put in brackets instead.</summary>
        private static string WithoutEscapes(string pattern) => pattern.Contains('\\')
            ? Regex.Replace(pattern, @"\\(.)", escape => escape.Groups[1].Value is "*" or "?" or "[" ? $"[{escape.Groups[1]}]" : escape.Groups[1].Value)
            : pattern;
    }
}
