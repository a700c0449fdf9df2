using System.Buffers.Binary;
using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>db.zo: a u32 version, a u64 count, then for each record a u64 length, the path, a double rank and a u64 time.</summary>
internal static class ZoxideFormat
{
    private const int Version = 3;

    public static void Read(string path, ImportBuilder builder)
    {
        path = Directory.Exists(path) ? PathText.Join(path, "db.zo") : path;
        // Before 0.3 the file was ~/.zo and had no version.
        var header = PathText.Name(path) == ".zo" ? 0 : sizeof(uint);
        var rest = InputFile.Bytes(path, header > 0 ? CheckVersion : _ => { }).Span;

        Take(ref rest, (ulong)header);
        var count = Number(ref rest);
        for (var record = 1UL; record <= count; record++)
        {
            var directory = RawText.Decode(Take(ref rest, Number(ref rest)));
            var rank = BitConverter.UInt64BitsToDouble(Number(ref rest));
            var time = (long)Math.Min(Number(ref rest), Limits.LatestTime);
            if (double.IsFinite(rank) && rank >= 0)
                builder.Visit($"record {record}", directory, rank, rank * builder.Stepped(time), time);
            else
                builder.Skip($"record {record}", "the rank is not a number");
        }

        if (!rest.IsEmpty)
            throw new BookmarksException("it goes on after its last record");
    }

    private static void CheckVersion(byte[] start)
    {
        if (!BinaryPrimitives.TryReadUInt32LittleEndian(start, out var found) || found == Version)
            return;
        var isPlausible = found < 100;
        throw new BookmarksException(isPlausible ? $"it has format version {found} and only {Version} is known" : "it is not a zoxide database");
    }

    private static ulong Number(ref ReadOnlySpan<byte> rest) => BinaryPrimitives.ReadUInt64LittleEndian(Take(ref rest, sizeof(ulong)));

    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest, ulong length)
    {
        var taken = length <= (ulong)rest.Length ? rest[..(int)length] : throw new BookmarksException("it is truncated");
        rest = rest[taken.Length..];
        return taken;
    }
}
