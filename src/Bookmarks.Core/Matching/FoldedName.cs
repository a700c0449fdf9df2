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
}
