namespace Bookmarks.Core;

/// <summary>
/// Tells a slip of the fingers from another name. "mialer" is evidently "mailer", but "client-b" is not "client-a":
/// names that belong together differ in a short word, or in a last letter.
/// </summary>
internal static class EvidentTypo
{
    private const int ShortestWord = 4;

    /// <summary>Whether the typed text is in the name but for one evident slip. Both are folded.</summary>
    public static bool Fits(string typed, string name) => Enumerable.Range(0, name.Length).Any(at => StartsWithSlip(typed, name[at..]));

    private static bool StartsWithSlip(string typed, string name)
    {
        var slip = typed.AsSpan().CommonPrefixLength(name);
        if (slip == typed.Length)
            return true;

        var lettersBefore = typed[..slip].Reverse().TakeWhile(char.IsLetter).Count();
        var lettersFrom = typed[slip..].TakeWhile(char.IsLetter).Count();
        var (got, meant) = (typed[slip..], name[slip..]);
        if (lettersBefore + lettersFrom < ShortestWord || meant == "")
            return false;

        var isSwap = got.Length > 1 && meant.StartsWith($"{got[1]}{got[0]}{got[2..]}", StringComparison.Ordinal);
        var isDropped = meant[1..].StartsWith(got, StringComparison.Ordinal);
        var isExtraOrWrong = meant.StartsWith(got[1..], StringComparison.Ordinal) || meant[1..].StartsWith(got[1..], StringComparison.Ordinal);
        return isSwap || isDropped || (isExtraOrWrong && lettersFrom > 1);
    }
}
