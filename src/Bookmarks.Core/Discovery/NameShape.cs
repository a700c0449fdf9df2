using System.Text;

namespace Bookmarks.Core;

/// <summary>The initials and the length of a folder's name, in 32 bits. A name that is not ASCII has other spellings, so it gets all initials and no length.</summary>
public readonly struct NameShape(uint bits)
{
    /// <summary>These hold the 26 letters of a <see cref="NameSignature"/>.</summary>
    private const int InitialBits = 27;

    private const int Longest = 31;

    /// <summary>Without the dots and underscores around the name, and never too high.</summary>
    public int Length => (int)(bits >> InitialBits);

    /// <summary>It has every bit that the name's real signature has.</summary>
    public NameSignature Signature => new(Letters: ulong.MaxValue, bits | (ulong.MaxValue << InitialBits), Length);

    public static NameShape Of(string name)
    {
        const uint AllInitials = (1U << InitialBits) - 1;
        if (!Ascii.IsValid(name))
            return new NameShape(AllInitials);

        Span<byte> folded = stackalloc byte[name.Length];
        Span<bool> starts = stackalloc bool[name.Length];
        Ascii.ToLower(name, folded, out _);
        Folding.MarkStarts(name, starts);
        var initials = (uint)NameSignature.Of(new FoldedName(folded, starts)).Initials & AllInitials;
        return new NameShape(initials | ((uint)Math.Min(Longest, name.AsSpan().Trim("._").Length) << InitialBits));
    }
}
