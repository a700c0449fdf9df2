using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Bookmarks.Core;

/// <summary>
/// Finds a mistyped word at the start of one of a name's words. Short words differ from each other by one letter
/// all the time (test, text), so up to four letters only a swap or a dropped letter counts. A digit is never
/// taken for a slip: v2 is not a misspelt v3.
/// </summary>
public sealed class TypoMatcher
{
    private const int ShortestWord = 4;
    private const int AnyEditFrom = 5;
    private const int TwoEditsFrom = 9;

    private readonly byte[] _word;
    private readonly string _text;
    private readonly ulong _letters;
    private readonly ulong _openings;
    private readonly int _edits;
    private readonly int _mostAbsent;
    private readonly bool _anyEdit;
    private readonly bool _lenient;

    /// <param name="lenient">For suggestions, which cost nothing when wrong: allows one more slip, of any kind.</param>
    public TypoMatcher(byte[] word, bool lenient = false)
    {
        (_word, _text, _letters, _lenient) = (word, Encoding.UTF8.GetString(word), NameSignature.Of(word), lenient);
        var length = _text.EnumerateRunes().Count();
        _edits = lenient
            ? length < ShortestWord - 1 ? 0 : length <= AnyEditFrom ? 1 : length < TwoEditsFrom ? 2 : 3
            : length < ShortestWord ? 0 : length < TwoEditsFrom ? 1 : 2;
        _mostAbsent = _edits == 0 ? -1 : _edits * (_word.Length > _text.Length ? 4 : 1);
        _openings = NameSignature.Of(word.AsSpan(0, Math.Min(word.Length, Letter(word).Length + 1)));
        _anyEdit = lenient || length >= AnyEditFrom;
    }

    private bool MayDifferAtFirst => _lenient || _text.Length > AnyEditFrom + 1;

    /// <summary>A quick test that passes every name that <see cref="Find"/> accepts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayMatch(in NameSignature name) =>
        BitOperations.PopCount(_letters & ~name.Letters) <= _mostAbsent
        && ((_openings & name.Initials) != 0 || (MayDifferAtFirst && Math.Abs(name.Length - _word.Length) < 4));

    public Match? Find(FoldedName name)
    {
        for (var at = 0; _edits > 0 && at < name.Text.Length; at++)
        {
            if (name.Starts[at] && (Opens(name.Text[at..]) || (at == 0 && DiffersOnlyAtFirst(name.Text))) && Aligns(_word, name.Text[at..], _edits))
                return new Match(true, at == 0, false, Math.Min(1f, (float)_word.Length / name.Text.Length));
        }

        return null;
    }

    private bool Aligns(ReadOnlySpan<byte> word, ReadOnlySpan<byte> name, int edits)
    {
        var same = 0;
        while (same < word.Length && same < name.Length && word[same] == name[same])
            same++;
        if (same == word.Length)
            return true;
        if (edits == 0)
            return false;

        while (GuessMatcher.IsContinuation(word[same]))
            same--;
        word = word[same..];
        name = name[same..];
        var typed = Letter(word);
        var meant = Letter(name);
        var wordRest = word[typed.Length..];
        var nameRest = name[meant.Length..];
        if (!meant.IsEmpty && !(IsDigit(typed) && IsDigit(meant)) && wordRest.StartsWith(meant) && nameRest.StartsWith(typed)
            && Aligns(wordRest[meant.Length..], nameRest[typed.Length..], edits - 1))
        {
            return true;
        }

        return (!meant.IsEmpty && !IsDigit(meant) && Aligns(word, nameRest, edits - 1))
            || (_anyEdit && !IsDigit(typed)
                && (Aligns(wordRest, name, edits - 1) || (!IsDigit(meant) && Aligns(wordRest, nameRest, edits - 1))));
    }

    /// <summary>People seldom get the first letter wrong, and allowing it would turn "mailer" into "trailer".</summary>
    private bool Opens(ReadOnlySpan<byte> name)
    {
        var first = Letter(_word);
        return name.StartsWith(first) || (name.StartsWith(Letter(_word.AsSpan(first.Length))) && name[Letter(name).Length..].StartsWith(first));
    }

    private bool DiffersOnlyAtFirst(ReadOnlySpan<byte> name) =>
        MayDifferAtFirst && name[Letter(name).Length..].SequenceEqual(_word.AsSpan(Letter(_word).Length));

    private bool IsDigit(ReadOnlySpan<byte> letter) => !_lenient && letter is [>= (byte)'0' and <= (byte)'9'];

    private static ReadOnlySpan<byte> Letter(ReadOnlySpan<byte> text) =>
        text.IsEmpty ? text : text[..Math.Min(text.Length, GuessMatcher.Width(text[0]))];
}
