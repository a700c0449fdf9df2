namespace Bookmarks.Core;

/// <summary>A few bits that summarize a name, so that most names can be rejected without reading them.</summary>
/// <param name="Letters">The set of its bytes, as <see cref="Of(ReadOnlySpan{byte})"/> gives it.</param>
/// <param name="Initials">The set of the bytes that start its words.</param>
public readonly record struct NameSignature(ulong Letters, ulong Initials, int Length)
{
    /// <summary>One bit for each byte. Several bytes share a bit, so only an absence proves anything.</summary>
    public static ulong Of(ReadOnlySpan<byte> text)
    {
        var set = 0UL;
        foreach (var b in text)
            set |= 1UL << (b < 0x80 ? (b - 32) & 63 : 27 + (b % 21));
        return set;
    }

    /// <summary>A smaller set that is quicker to compute. The 26 letters still have a bit each.</summary>
    public static uint Narrow(ReadOnlySpan<byte> text)
    {
        var set = 0U;
        foreach (var b in text)
            set |= 1U << (b >= 'a' ? b & 31 : 0);
        return set;
    }

    public static NameSignature Of(FoldedName name)
    {
        var initials = 0UL;
        for (var at = 0; at < name.Text.Length; at++)
            initials |= name.Starts[at] ? Of(name.Text.Slice(at, 1)) : 0;
        return new NameSignature(Of(name.Text), initials, name.Text.Length);
    }
}
