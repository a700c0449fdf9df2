using System.Collections.Concurrent;
using System.Text;
using Bookmarks.Platform;

namespace Bookmarks.Git;

/// <summary>Opens git's files within <see cref="GitLimits"/>, and keeps what outlives a scan. Any thread may use it.</summary>
public sealed class GitFiles
{
    private const int MostRepositories = 4096;

    private readonly ConcurrentDictionary<string, FileStamp> _leftOut = new();
    private readonly ConcurrentDictionary<string, GitRepository> _repositories = new();

    /// <summary>The files that were past a limit, and have not changed since.</summary>
    public IReadOnlyList<string> LeftOut() =>
        [.. _leftOut.Where(file => FileStamp.Of(file.Key) == file.Value).Select(file => file.Key).Order(StringComparer.Ordinal)];

    internal void LeaveOut(string file) => _leftOut[file] = FileStamp.Of(file);

    internal GitRepository? RepositoryAt(string checkout) => _repositories.GetValueOrDefault(checkout);

    internal GitRepository Keep(string checkout, GitRepository repository)
    {
        if (_repositories.Count >= MostRepositories)
            _repositories.Clear();
        return _repositories[checkout] = repository;
    }

    /// <summary>The content without a byte order mark; empty if the file is missing, unreadable or too large.</summary>
    internal ReadOnlySpan<byte> ReadText(string file, FileStamp stamp)
    {
        byte[] text = [];
        var length = 0;
        Read(file, stamp, GitLimits.TextBytes, bufferSize: 0, stream =>
        {
            text = new byte[stamp.Size];
            length = stream.ReadAtLeast(text, text.Length, throwOnEndOfStream: false);
        });

        var content = text.AsSpan(0, length);
        return content.StartsWith(Encoding.UTF8.Preamble) ? content[Encoding.UTF8.Preamble.Length..] : content;
    }

    /// <summary>Reads only a regular file, because reading a pipe or a device might never end. Failures to read are ignored.</summary>
    internal void Read(string file, FileStamp stamp, int mostBytes, int bufferSize, Action<Stream> read)
    {
        if (!stamp.IsFile || stamp.Size == 0)
            return;
        if (stamp.Size > mostBytes)
        {
            LeaveOut(file);
            return;
        }

        Files.Try(() =>
        {
            using var handle = Files.OpenUnlocked(file);
            using var stream = new FileStream(handle, FileAccess.Read, bufferSize);
            read(stream);
        });
    }
}
