using System.Text;
using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Import;

/// <summary>The one place where imported files are opened and decoded.</summary>
internal static class InputFile
{
    private const int LargestBytes = 512 << 20;
    private const int LargestFirstBuffer = 16 << 20;
    private const int ChunkBytes = 64 << 10;
    private const int SniffedBytes = 4096;
    private const string DosEndOfFile = "\x1a";

    /// <summary>Throws unless there is something other than a folder at the path.</summary>
    public static FileStamp Require(string path)
    {
        var stamp = FileStamp.Of(path);
        if (!stamp.Exists || stamp.IsDirectory)
            throw new BookmarksException(stamp.Exists ? "it is a folder" : "there is no such file");
        return stamp;
    }

    /// <param name="checkStart">Sees the first bytes, and throws if they show that this is the wrong file.</param>
    public static ReadOnlyMemory<byte> Bytes(string path, Action<byte[]> checkStart)
    {
        var size = Require(path).Size;
        if (size > LargestBytes)
            throw TooLarge();

        using var file = new FileStream(Files.OpenUnlocked(path), FileAccess.Read, 0);
        var content = new MemoryStream((int)Math.Min(size, LargestFirstBuffer));
        var chunk = new byte[ChunkBytes];
        while (file.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false) is > 0 and var count)
        {
            if (content.Length == 0)
                checkStart(chunk[..Math.Min(count, SniffedBytes)]);
            if (content.Length + count > LargestBytes)
                throw TooLarge();
            content.Write(chunk, 0, count);
        }

        return content.GetBuffer().AsMemory(0, (int)content.Length);
    }

    /// <summary>The text as UTF-8 without a byte-order mark, whichever Unicode encoding the file has.</summary>
    public static ReadOnlyMemory<byte> Utf8(string path)
    {
        Encoding? wide = null;
        var bytes = Bytes(path, start =>
        {
            wide = WideEncoding(start);
            if (wide is null && LooksBinary(start))
                throw new BookmarksException("it is not a text file");
        });
        if (wide is not null)
            bytes = Encoding.Convert(wide, Encoding.UTF8, bytes.ToArray());
        return bytes.Span.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
    }

    /// <summary>Numbered from 1, without their line ends. Bytes that are not UTF-8 are kept as RawText keeps them.</summary>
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

    /// <summary>The lines, each joined to the next if it ends with the continuation character. An unfinished last line is dropped.</summary>
    public static IEnumerable<(int Number, string Text)> Joined(IEnumerable<(int Number, string Text)> lines, char continuation, string joint = "\n")
    {
        var entry = new StringBuilder();
        int? first = null;
        foreach (var (number, text) in lines)
        {
            first ??= number;
            if (text.EndsWith(continuation))
            {
                entry.Append(text.AsSpan(..^1)).Append(joint);
                continue;
            }

            yield return (first.Value, entry.Append(text).ToString());
            entry.Clear();
            first = null;
        }
    }

    /// <summary>The lines that are neither blank nor comments.</summary>
    /// <param name="namesMayStartWithHash">Then only a # that stands alone starts a comment.</param>
    public static IEnumerable<(int Number, string Text)> Records(string path, bool namesMayStartWithHash = false) =>
        Lines(Utf8(path)).Where(line => line.Text.AsSpan().TrimStart() switch
        {
            [] or DosEndOfFile or ['#'] or ['#', ' ' or '#', ..] => false,
            ['#', ..] => namesMayStartWithHash,
            _ => true,
        });

    /// <summary>The records of a file that may be missing, unreadable or of any other kind; none in those cases.</summary>
    public static IEnumerable<string> Peek(string path)
    {
        try
        {
            return FileStamp.Of(path).Size == 0 ? [] : Records(path).Select(line => line.Text);
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            return [];
        }
    }

    /// <summary>Hands the root of a JSON text to the reader, unless the text is blank or null.</summary>
    public static void ReadJson(ReadOnlyMemory<byte> text, string name, Action<JsonElement> read)
    {
        if (!System.Text.Unicode.Utf8.IsValid(text.Span))
            throw new BookmarksException(ImportBuilder.LegacyCodePage);
        if (text.Span.Trim(" \t\r\n"u8).IsEmpty)
            return;

        try
        {
            using var document = JsonDocument.Parse(text);
            if (document.RootElement.ValueKind != JsonValueKind.Null)
                read(document.RootElement);
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            var where = e is JsonException { LineNumber: { } line } ? $", at line {line + 1}" : "";
            throw new BookmarksException($"{name} is truncated or not JSON{where}");
        }
    }

    public static JsonElement? Member(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var value) ? value : null;

    /// <summary>Null unless it is a string.</summary>
    public static string? Text(this JsonElement element) => element.ValueKind == JsonValueKind.String ? element.GetString() : null;

    /// <summary>Whether the text was decoded from bytes that are not UTF-8.</summary>
    public static bool HasForeignBytes(string text) => !Ascii.IsValid(text) && text.EnumerateRunes().Any(RawText.IsRawByte);

    /// <summary>A crash can leave a run of NULs in a history file; only binary data has many control bytes and few lines.</summary>
    private static bool LooksBinary(byte[] start)
    {
        var controls = start.Count(b => b is < (byte)'\b' or (> (byte)'\r' and < (byte)'\e'));
        var lineEnds = start.AsSpan().Count((byte)'\n');
        return controls > start.Length / 32 && lineEnds <= start.Length / 64;
    }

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
