using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bookmarks.Core;

/// <summary>The kinds of match that count only when no directory matches literally.</summary>
public static class GuessMatcher
{
    /// <summary>
    /// Finds every word somewhere in the path, and returns the length of the shortest ancestor that holds them
    /// all, or -1. A word must start a word of the path: "ome" is no reason to go to /home.
    /// </summary>
    public static int AnyOrder(Query query, ReadOnlySpan<byte> path, int from)
    {
        var deepest = -1;
        foreach (var word in query.Parts)
        {
            var at = Math.Min(from, path.Length) - 1;
            do
            {
                var next = path[(at + 1)..].IndexOf(word);
                if (next < 0)
                    return -1;
                at += next + 1;
            }
            while (at > 0 && IsWordByte(path[at - 1]) && IsWordByte(word[0]));
            deepest = Math.Max(deepest, at);
        }

        var slash = deepest < 0 ? -1 : path[deepest..].IndexOf((byte)'/');
        return deepest < 0 ? -1 : slash < 0 ? path.Length : deepest + slash;
    }

    /// <summary>"ots" for order-tracking-service. From three letters on, the name may have further words.</summary>
    public static Match? Initials(ReadOnlySpan<byte> word, FoldedName name)
    {
        var (matched, letters, skipped) = (0, 0, 0);
        for (var at = 0; at < name.Text.Length; at++)
        {
            if (!name.Starts[at] || !IsWordByte(name.Text[at]))
                continue;
            var initial = name.Text.Slice(at, Math.Min(Width(name.Text[at]), name.Text.Length - at));
            if (matched == word.Length)
                skipped++;
            else if (word[matched..].StartsWith(initial))
                (matched, letters) = (matched + initial.Length, letters + 1);
            else
                return null;
        }

        return matched == word.Length && letters >= (skipped == 0 ? 2 : 3)
            ? new Match(true, true, false, (float)letters / (letters + skipped)) { Kind = MatchKind.Initials }
            : null;
    }

    /// <summary>How many letters lie between the word's first and last when found in order in the text, or -1.</summary>
    /// <param name="most">More than this also gives -1, and sooner.</param>
    public static int Gaps(ReadOnlySpan<byte> word, ReadOnlySpan<byte> text, int most = int.MaxValue)
    {
        var (end, last, length) = (text.Length, -1, word.Length);
        while (!word.IsEmpty)
        {
            var size = 1;
            while (size < word.Length && IsContinuation(word[^size]))
                size++;
            end = size == 1 ? LastIndexOf(text[..end], word[^1]) : text[..end].LastIndexOf(word[^size..]);
            last = Math.Max(last, end + size);
            word = word[..^size];
            if (end < 0 || last - end - (length - word.Length) > most)
                return -1;
        }

        return last - end - length;
    }

    internal static bool IsContinuation(byte b) => (b & 0xC0) == 0x80;

    /// <summary>The number of bytes in the UTF-8 character that starts with this one.</summary>
    internal static int Width(byte lead) => lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;

    internal static bool IsWordByte(byte b) => b >= 0x80 || char.IsAsciiLetterOrDigit((char)b);

    /// <summary>The letter is usually among the last 16, where one comparison is quicker than a call of the library.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LastIndexOf(ReadOnlySpan<byte> text, byte letter)
    {
        var tail = text.Length - Vector128<byte>.Count;
        if (tail < 0)
            return text.LastIndexOf(letter);

        var found = Vector128.Equals(Vector128.Create(text[tail..]), Vector128.Create(letter)).ExtractMostSignificantBits();
        return found != 0 ? tail + BitOperations.Log2(found) : text[..tail].LastIndexOf(letter);
    }
}
