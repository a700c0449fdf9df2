using System.Buffers;
using System.Numerics;
using System.Text;

namespace Bookmarks.Core;

/// <summary>
/// A name in 64 bits: some for its letters and some for its pairs of neighbours. A name can hold a word only if it has all
/// of the word's bits, which rules out nearly every folder without reading its name.
/// </summary>
public static class NameFilter
{
    private const int LetterBits = 26;
    private const int PairBits = 64 - LetterBits;

    public static bool MayHold(ulong name, ulong word, int mostAbsent) => mostAbsent == 0 ? (word & ~name) == 0 : BitOperations.PopCount(word & ~name) <= mostAbsent;

    public static ulong Of(string name)
    {
        Span<byte> folded = stackalloc byte[256];
        var isPlain = Ascii.ToLower(name, folded, out var length) == OperationStatus.Done;
        if (isPlain)
            return Of(folded[..length]);

        var romanized = Romanization.AppliesTo(name) ? Of(Folding.Fold(Romanization.Of(name))) : 0;
        return Of(Folding.Fold(name)) | romanized;
    }

    /// <summary>The bits for the letters alone, which a name has even if other letters lie between them.</summary>
    public static ulong OfLetters(ReadOnlySpan<byte> folded) => Of(folded) & ((1UL << LetterBits) - 1);

    public static ulong Of(ReadOnlySpan<byte> folded)
    {
        var bits = 0UL;
        for (var i = 0; i < folded.Length; i++)
        {
            bits |= 1UL << (folded[i] % LetterBits);
            if (i > 0)
                bits |= 1UL << (LetterBits + (((folded[i - 1] * 7) + folded[i]) % PairBits));
        }

        return bits;
    }
}
