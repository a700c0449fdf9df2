namespace Bookmarks.Core;

/// <summary>A path in Latin letters, folded for matching.</summary>
public sealed class RomanizedPath
{
    private readonly bool[] _nameStarts;

    public RomanizedPath(string original)
    {
        var starts = new List<bool>();
        Original = original;
        IsNameRespelt = Romanization.AppliesTo(PathText.Name(original));
        Folded = Folding.Fold(Romanization.Of(original), starts, null);
        _nameStarts = [.. starts[(Array.LastIndexOf(Folded, (byte)'/') + 1)..]];
    }

    public string Original { get; }

    /// <summary>False if only a parent has letters of another script.</summary>
    public bool IsNameRespelt { get; }

    public byte[] Folded { get; }

    public FoldedName Name => new(Folded.AsSpan(^_nameStarts.Length), _nameStarts);
}
