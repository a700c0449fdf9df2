using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Bookmarks.Core;

/// <summary>
/// Carries any bytes through strings, JSON and SQLite. A byte that is not UTF-8 becomes the private-use character
/// U+10FF00 plus its value; a real character of that range is carried as its four bytes, so nothing is ambiguous.
/// </summary>
public static class RawText
{
    private const int RawByteBase = 0x10FF00;
    private const char RawByteLead = '\uDBFF';

    public static bool IsRawByte(Rune rune) => rune.Value >= RawByteBase + 0x80;

    /// <summary>FNV-1a: the same in every process and release, and no defence against an adversary.</summary>
    public static long Hash(ReadOnlySpan<byte> bytes)
    {
        var hash = 14695981039346656037;
        foreach (var b in bytes)
            hash = (hash ^ b) * 1099511628211;
        return (long)hash;
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes) && !bytes.Contains((byte)0xF4))
            return Encoding.UTF8.GetString(bytes);

        var text = new StringBuilder();
        while (!bytes.IsEmpty)
        {
            if (Rune.DecodeFromUtf8(bytes, out var rune, out var used) != OperationStatus.Done || IsRawByte(rune))
                (rune, used) = (new Rune(RawByteBase + bytes[0]), 1);
            text.Append(rune.ToString());
            bytes = bytes[used..];
        }

        return text.ToString();
    }

    public static byte[] Encode(string text)
    {
        if (!text.Contains(RawByteLead))
            return Encoding.UTF8.GetBytes(text);

        var bytes = new List<byte>();
        Span<byte> buffer = stackalloc byte[4];
        foreach (var rune in text.EnumerateRunes())
        {
            if (IsRawByte(rune))
                bytes.Add((byte)rune.Value);
            else
                bytes.AddRange(buffer[..rune.EncodeToUtf8(buffer)]);
        }

        return [.. bytes];
    }
}
