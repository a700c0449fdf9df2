using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The one place where imported files are opened and decoded.</summary>
internal static class InputFile
{
    public const int LargestBytes = 512 << 20;

    private const int SniffedBytes = 4096;

    /// <param name="checkStart">Sees the first bytes, and throws if they show that this is the wrong file.</param>
    public static ReadOnlyMemory<byte> Bytes(string path, Action<byte[]> checkStart)
    {
        var stamp = FileStamp.Of(path);
        if (!stamp.Exists || stamp.IsDirectory)
            throw new BookmarksException(stamp.Exists ? "it is a folder" : "there is no such file");
        if (stamp.Size > LargestBytes)
            throw TooLarge();

        using var file = new FileStream(Files.OpenUnlocked(path), FileAccess.Read, 0);
        var content = new MemoryStream((int)Math.Min(stamp.Size, 16 << 20));
        var chunk = new byte[1 << 16];
        for (int count; (count = file.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false)) > 0; content.Write(chunk, 0, count))
        {
            if (content.Length == 0)
                checkStart(chunk[..Math.Min(count, SniffedBytes)]);
            if (content.Length + count > LargestBytes)
                throw TooLarge();
        }

        return content.GetBuffer().AsMemory(0, (int)content.Length);
    }

    /// <summary>The text as UTF-8 without a byte-order mark, whichever Unicode encoding the file has.</summary>
    public static ReadOnlyMemory<byte> Utf8(string path)
    {
        Encoding? wide = null;
        var bytes = Bytes(path, start =>
        {
            // A crash can leave a run of NULs in a history file; only binary data has them all over.
            if ((wide = WideEncoding(start)) is null && start.Count(b => b is < 8 or (> 13 and < 27)) > start.Length / 32 && start.AsSpan().Count((byte)'\n') < start.Length / 64 + 1)
                throw new BookmarksException("it is not a text file");
        });
        if (wide is not null)
            bytes = Encoding.Convert(wide, Encoding.UTF8, bytes.ToArray());
        return bytes.Span.StartsWith(Encoding.UTF8.Preamble) ? bytes[3..] : bytes;
    }

    /// <summary>Numbered from 1, without their line ends. Bytes that are not UTF-8 are kept as stand-ins.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(ReadOnlyMemory<byte> rest)
    {
        var end = rest.Span.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
        for (var number = 1; !rest.IsEmpty; number++)
        {
            var length = rest.Span.IndexOf(end) is >= 0 and var at ? at : rest.Length;
            yield return (number, RawText.Decode(rest.Span[..length].TrimEnd((byte)'\r').TrimStart((byte)0)));
            rest = rest[Math.Min(rest.Length, length + 1)..];
        }
    }

    /// <summary>The lines that are neither blank nor comments.</summary>
    public static IEnumerable<(int Number, string Text)> Records(string path) =>
        Lines(Utf8(path)).Where(line => line.Text.AsSpan().TrimStart() is not ([] or ['#', ..] or "\x1a"));

    private static Encoding? WideEncoding(byte[] start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 8, 0, > 8, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 8, 0, > 8, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static BookmarksException TooLarge() => new("it is larger than the limit of 512 MiB");
}
