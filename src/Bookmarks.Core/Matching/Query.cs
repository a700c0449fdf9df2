using System.Text;

namespace Bookmarks.Core;

/// <summary>The words of a search, folded once.</summary>
public sealed class Query
{
    private readonly string[] _words;

    public Query(IEnumerable<string> typed)
        : this([.. typed.Select(word => PathText.WithSlashes(word).TrimEnd('/')).Where(word => word.Length > 0)], readAnchors: false)
    {
    }

    /// <param name="text">What was typed, if the words are a respelling of it.</param>
    private Query(string[] words, bool readAnchors, string? text = null)
    {
        _words = words;
        Text = text ?? Limits.Check("query", string.Join(' ', words), Limits.QueryBytes);
        Key = string.Join(' ', words.Select(word => Encoding.UTF8.GetString(Fold(word))));
        var plain = readAnchors ? Array.ConvertAll(words, WithoutAnchors) : words;
        var folded = Array.ConvertAll(plain, Fold);
        var parts = folded.SelectMany(word => Encoding.UTF8.GetString(word).Split([' ', '/'], StringSplitOptions.RemoveEmptyEntries));
        Parts = [.. parts.Select(Encoding.UTF8.GetBytes)];
        Letters = Parts.Sum(word => word.Length);
        if (folded is not [.. var leading, var last])
            return;

        var slash = Array.LastIndexOf(last, (byte)'/');
        Leading = leading;
        Parent = last[..(slash + 1)];
        Last = last[(slash + 1)..];
        var typedLast = PathText.Name(plain[^1]);
        Capitals = typedLast.Any(char.IsUpper) ? typedLast : null;
        if (!readAnchors)
            return;

        // In the words before the last name, ^ and $ become the slash that separates components.
        IsAnchored = true;
        Leading = [.. leading.Select((word, i) => (byte[])[.. Slash(StartsAnchored(words[i])), .. word, .. Slash(EndsAnchored(words[i]))])];
        Parent = [.. Slash(slash >= 0 && StartsAnchored(words[^1])), .. Parent];
        MustStart = slash < 0 && StartsAnchored(words[^1]);
        MustEnd = EndsAnchored(words[^1]);
    }

    public string Text { get; }

    /// <summary>The folded words, under which this query's habits are kept.</summary>
    public string Key { get; }

    public bool IsEmpty => Last.Length == 0;

    /// <summary>Every word but the last.</summary>
    public byte[][] Leading { get; } = [];

    /// <summary>The last word up to its last '/', which must come right before the name.</summary>
    public byte[] Parent { get; } = [];

    /// <summary>What must be found in the final component.</summary>
    public byte[] Last { get; } = [];

    /// <summary>All words, also split at '/', for the looser kinds of match.</summary>
    public byte[][] Parts { get; }

    /// <summary>The length of all words, in folded bytes.</summary>
    public int Letters { get; }

    /// <summary>The last word as typed, if it has capitals.</summary>
    public string? Capitals { get; }

    public bool IsOneName => Leading.Length == 0 && Parent.Length == 0;

    public bool IsAnchored { get; }

    public bool MustStart { get; }

    public bool MustEnd { get; }

    /// <summary>The same words in Latin letters.</summary>
    public Query Romanized => field ??= Array.Exists(_words, Romanization.AppliesTo) ? new Query(Array.ConvertAll(_words, RomanizeWord), IsAnchored, Text) : this;

    /// <summary>The <see cref="Parts"/> that are not in Latin letters.</summary>
    public IEnumerable<byte[]> OtherScriptParts => Parts.Where(part => Romanization.AppliesTo(Encoding.UTF8.GetString(part)));

    /// <summary>Whether the first word says where to look, as in "j . tests".</summary>
    public static bool HasScope(IReadOnlyList<string> words) => words is ["." or ".." or "./" or "../", _, ..];

    /// <summary>What a command's words search for, wherever that is.</summary>
    public static Query Typed(IReadOnlyList<string> words, string home) =>
        new(words.Skip(HasScope(words) ? 1 : 0).Select(word => PathText.ExpandTilde(word, home)));

    /// <summary>The same words with ^ and $ read as the start and the end of a name; null if they have neither.</summary>
    public Query? Anchored() => Array.Exists(_words, word => StartsAnchored(word) || EndsAnchored(word)) ? new Query(_words, readAnchors: true) : null;

    /// <summary>Folds a word, unless nothing would be left of it, as of a lone accent. An empty word would match everything.</summary>
    private static byte[] Fold(string word) => Folding.Fold(word) is [.., not (byte)'/'] bytes ? bytes : Encoding.UTF8.GetBytes(word);

    /// <summary>A word with no spelling, such as a lone ь, stays as it is.</summary>
    private static string RomanizeWord(string word) => Romanization.Of(word) is [.., not '/'] latin ? latin : word;

    private static bool StartsAnchored(string word) => word is ['^', not ('/' or '$'), ..];

    private static bool EndsAnchored(string word) => word is [.., not ('/' or '^'), '$'];

    private static string WithoutAnchors(string word) => word[(StartsAnchored(word) ? 1 : 0)..^(EndsAnchored(word) ? 1 : 0)];

    private static ReadOnlySpan<byte> Slash(bool isWanted) => isWanted ? "/"u8 : [];
}
