using System.Runtime.InteropServices;
using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>
/// Which records of one journal file have been counted. A file that is cut short, blanked or put back from a copy is read
/// again from its start, and this tells the records that were seen before from those that have been appended since.
/// </summary>
internal sealed class RecordDeduplicator
{
    private const int MostDigests = 8192;
    private const int HashBits = 24;

    /// <summary>Each is a record's offset above a hash of its bytes, so they are in order.</summary>
    private readonly List<long> _digests;

    public RecordDeduplicator(long reach, byte[] digests)
    {
        Reach = reach;
        _digests = [.. MemoryMarshal.Cast<byte, long>(digests)];
    }

    /// <summary>No record at or past this offset has been counted.</summary>
    public long Reach { get; private set; }

    public byte[] Digests => MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_digests)).ToArray();

    /// <summary>Counts a record, and says whether it is new.</summary>
    /// <param name="looksOld">Decides where no digest was kept: it is no later than the last move that was saved.</param>
    public bool Add(long offset, ReadOnlySpan<byte> record, bool looksOld)
    {
        var digest = (offset << HashBits) | (RawText.Hash(record) >>> (64 - HashBits));
        if (offset < Reach)
        {
            var isOnRecord = _digests.Count > 0 && offset >= OffsetOf(_digests[0]);
            if (isOnRecord ? _digests.BinarySearch(digest) >= 0 : looksOld)
                return false;

            // The file goes another way from here, so what was counted beyond is gone for good.
            _digests.RemoveAll(counted => OffsetOf(counted) >= offset);
        }

        if (_digests.Count == MostDigests)
            _digests.RemoveRange(0, MostDigests / 2);
        _digests.Add(digest);
        Reach = offset + 1;
        return true;
    }

    private static long OffsetOf(long digest) => digest >> HashBits;
}
