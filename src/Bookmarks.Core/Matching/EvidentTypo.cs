namespace Bookmarks.Core;

/// <summary>
/// Tells a slip of the fingers from another name. "mialer" is evidently "mailer", but "client-b" is not "client-a":
/// names that belong together differ in a short word, or in a last letter.
/// </summary>
internal static class EvidentTypo
{
    private const int ShortestWord = 4;

    /// <summary>Whether the typed text is in the name but for one evident slip. Both are folded.</summary>
    public static bool Fits(ReadOnlySpan<char> typed, ReadOnlySpan<char> name)
    {
        while (!name.IsEmpty && !StartsWithSlip(typed, name))
            name = name[1..];
        return !name.IsEmpty;
    }

    private static bool StartsWithSlip(ReadOnlySpan<char> typed, ReadOnlySpan<char> name)
    {
        var slip = typed.CommonPrefixLength(name);
        if (slip == typed.Length)
            return true;

        var (wordStart, wordEnd) = (slip, slip);
        while (wordStart > 0 && char.IsLetter(typed[wordStart - 1]))
            wordStart--;
        while (wordEnd < typed.Length && char.IsLetter(typed[wordEnd]))
            wordEnd++;
        if (wordEnd - wordStart < ShortestWord || slip == name.Length)
            return false;

        var got = typed[slip..];
        var meant = name[slip..];
        var isSwap = got.Length > 1 && meant.StartsWith([got[1], got[0]]) && meant[2..].StartsWith(got[2..]);
        var isDropped = meant[1..].StartsWith(got);
        var isExtraOrWrong = meant.StartsWith(got[1..]) || meant[1..].StartsWith(got[1..]);
        return isSwap || isDropped || (isExtraOrWrong && wordEnd - slip > 1);
    }
}
