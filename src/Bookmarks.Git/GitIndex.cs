using System.Buffers.Binary;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Git;

/// <summary>The folders that hold tracked files. Only a hash of each is kept, so 10,000 folders take 80 KB.</summary>
internal sealed class GitIndex(FileStamp stamp, long[] sortedHashes)
{
    private const int BufferBytes = 16 * 1024;

    public FileStamp Stamp => stamp;

    /// <summary>A damaged index gives the folders that come before the damage.</summary>
    public static GitIndex Read(string gitDirectory, FileStamp stamp, int hashBytes, GitFiles files)
    {
        var folders = new List<long>();
        string? ReadFile(string file, FileStamp fileStamp)
        {
            string? link = null;
            files.Read(file, fileStamp, GitLimits.IndexBytes, BufferBytes, stream => link = new Parser(stream, hashBytes, folders).Parse());
            return link;
        }

        // A split index has most entries in a second file. Those that were removed since that was written still count here.
        if (ReadFile(gitDirectory + "/index", stamp) is { } sharedIndex)
        {
            var shared = $"{gitDirectory}/sharedindex.{sharedIndex}";
            ReadFile(shared, FileStamp.Of(shared));
        }

        folders.Sort();
        return new GitIndex(stamp, [.. folders]);
    }

    /// <param name="folder">Relative to the checkout.</param>
    public bool Tracks(string folder) => Array.BinarySearch(sortedHashes, RawText.Hash(RawText.Encode(folder))) >= 0;

    /// <summary>Reads versions 2 to 4 of gitformat-index(5), one entry at a time. Throws <see cref="IOException"/> at damage.</summary>
    private sealed class Parser(Stream stream, int hashBytes, List<long> folders)
    {
        private const int HeaderBytes = 12;
        private const int ExtensionHeaderBytes = 8;
        private const int StatBytes = 40;
        private const int ModeOffset = 24;
        private const int FlagBytes = 2;
        private const int Alignment = 8;
        private const int SubmoduleMode = 0xE000;
        private const int HasExtendedFlags = 0x4000;
        private const int LengthBits = 0xFFF;
        private const int LongestPath = 8192;

        private readonly byte[] _fields = new byte[StatBytes + hashBytes + FlagBytes];
        private readonly byte[] _path = new byte[LongestPath];
        private readonly byte[] _lastFolder = new byte[LongestPath];
        private int _pathLength;
        private int _lastFolderLength;

        /// <returns>The name of the shared index, if this one is split.</returns>
        public string? Parse()
        {
            var header = Take(HeaderBytes);
            var version = BinaryPrimitives.ReadUInt32BigEndian(header[4..]);
            var entries = BinaryPrimitives.ReadUInt32BigEndian(header[8..]);
            if (!header.StartsWith("DIRC"u8) || version is < 2 or > 4)
                throw Damage();

            for (var i = 0u; i < entries; i++)
                ReadEntry(isCompressed: version == 4);

            // If there is a link to a shared index, git writes it as the first extension, or after the table of offsets.
            while (stream.Length - stream.Position >= ExtensionHeaderBytes + hashBytes)
            {
                var extension = Take(ExtensionHeaderBytes);
                if (extension.StartsWith("link"u8))
                    return Convert.ToHexStringLower(Take(hashBytes));
                if (!extension.StartsWith("IEOT"u8))
                    break;
                stream.Seek(BinaryPrimitives.ReadUInt32BigEndian(extension[4..]), SeekOrigin.Current);
            }

            return null;
        }

        private static IOException Damage() => new("not a git index");

        private void ReadEntry(bool isCompressed)
        {
            var fields = Take(_fields.Length);
            var isSubmodule = BinaryPrimitives.ReadUInt32BigEndian(fields[ModeOffset..]) == SubmoduleMode;
            var flags = BinaryPrimitives.ReadUInt16BigEndian(fields[^FlagBytes..]);
            var extendedBytes = (flags & HasExtendedFlags) == 0 ? 0 : Take(FlagBytes).Length;

            // Version 4 gives how much to remove from the end of the previous path, then the new ending. The others pad each entry.
            var kept = isCompressed ? _pathLength - TakeVariableLengthNumber() : 0;
            if (kept < 0)
                throw Damage();
            ReadPath(kept, leastLength: flags & LengthBits);
            if (!isCompressed)
                Take(Alignment - 1 - ((_fields.Length + extendedBytes + _pathLength) % Alignment));

            var path = _path.AsSpan(0, _pathLength);
            AddFolders(path[..(path.LastIndexOf((byte)'/') + 1)]);
            if (isSubmodule)
                folders.Add(RawText.Hash(path));
        }

        private void ReadPath(int kept, int leastLength)
        {
            _pathLength = Math.Max(kept, leastLength);
            stream.ReadExactly(_path.AsSpan(kept.._pathLength));
            while (Take(1)[0] is not 0 and var next)
            {
                if (_pathLength == LongestPath)
                    throw Damage();
                _path[_pathLength++] = next;
            }
        }

        /// <summary>Adds the folder and its ancestors. Entries are sorted, so those shared with the previous entry are there already.</summary>
        /// <param name="folder">With its final slash.</param>
        private void AddFolders(ReadOnlySpan<byte> folder)
        {
            for (var i = folder.CommonPrefixLength(_lastFolder.AsSpan(0, _lastFolderLength)); i < folder.Length; i++)
            {
                if (folder[i] == '/')
                    folders.Add(RawText.Hash(folder[..i]));
            }

            folder.CopyTo(_lastFolder);
            _lastFolderLength = folder.Length;
        }

        /// <summary>Seven bits a byte, high bits first. Each continuation also adds one, so that every number has one spelling.</summary>
        private int TakeVariableLengthNumber()
        {
            var number = 0;
            while (number <= LongestPath)
            {
                var next = Take(1)[0];
                number = (number << 7) | (next & 0x7F);
                if (next < 0x80)
                    return number;
                number++;
            }

            throw Damage();
        }

        /// <summary>The result is valid until the next call.</summary>
        private ReadOnlySpan<byte> Take(int count)
        {
            stream.ReadExactly(_fields, 0, count);
            return _fields.AsSpan(0, count);
        }
    }
}
