namespace Bookmarks.Core;

/// <summary>A folded name and, byte for byte, where its words start.</summary>
public readonly ref struct FoldedName(ReadOnlySpan<byte> text, ReadOnlySpan<bool> starts)
{
    public ReadOnlySpan<byte> Text { get; } = text;

    public ReadOnlySpan<bool> Starts { get; } = starts;

    public static FoldedName Of(string name)
    {
        var starts = new List<bool>();
        var text = Folding.Fold(name, starts, null);
        return new FoldedName(text, starts.ToArray());
    }

    /// <summary>A set of the bytes in the text, to rule out most names with one comparison.</summary>
    public static ulong Letters(ReadOnlySpan<byte> text)
    {
        var letters = 0UL;
        foreach (var b in text)
            letters |= 1UL << (b < 0x80 ? (b - 32) & 63 : 27 + (b % 21));
        return letters;
    }
}
