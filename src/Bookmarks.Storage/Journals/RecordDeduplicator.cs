using System.Runtime.InteropServices;
using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>
/// Remembers which records of one journal file have been counted. A file that is truncated, blanked or restored from a copy is
/// read again from its start, and this class tells the records that were seen before from those appended since.
/// </summary>
internal sealed class RecordDeduplicator
{
    private const int MostDigests = 8192;
    private const int HashBits = 24;

    /// <summary>Each digest has a record's offset in its high bits and a hash of the record in its low bits, so the list is sorted.</summary>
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
    /// <param name="looksOld">The record is no later than the last saved event. Used only where no digest is kept for the offset.</param>
    public bool Add(long offset, ReadOnlySpan<byte> record, bool looksOld)
    {
        var digest = (offset << HashBits) | (RawText.Hash(record) >>> (64 - HashBits));
        if (offset < Reach)
        {
            var hasDigest = _digests.Count > 0 && offset >= OffsetOf(_digests[0]);
            if (hasDigest ? _digests.BinarySearch(digest) >= 0 : looksOld)
                return false;

            // The file differs from what was read before, so the digests from this offset on no longer describe it.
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
