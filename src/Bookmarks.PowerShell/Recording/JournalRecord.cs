using System.Globalization;
using System.Text;

namespace Bookmarks.PowerShell;

/// <summary>The writing half of the journal's format, which docs/reference/formats.md describes.</summary>
internal static class JournalRecord
{
    public const char Visit = 'v';
    public const char Opened = 'o';

    private const int LockAttempts = 200;
    private const int WouldBlockOnLinux = 11;
    private const int SharingViolationOnWindows = 32;
    private const int WouldBlockOnMacOS = 35;

    public static byte[] Encode(char kind, long time, string session, string from, string path, string config)
    {
        string[] fields = ["", "bm1", kind.ToString(), time.ToString(CultureInfo.InvariantCulture), session, from, path, config, "\u001e"];
        return Encoding.UTF8.GetBytes(string.Join('\0', fields));
    }

    /// <summary>.NET cannot append atomically, so PowerShell sessions share a file of their own and lock it. A failure is silent.</summary>
    public static void Append(string store, byte[] record)
    {
        var journal = store + "/journal/moves-locked";
        for (var attempt = 0; attempt < LockAttempts; attempt++)
        {
            try
            {
                using var file = new FileStream(journal, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 1);
                file.Seek(0, SeekOrigin.End);
                file.Write(record, 0, record.Length);
                return;
            }
            catch (Exception e) when (Folders.IsFailure(e))
            {
                if ((e.HResult & 0xFFFF) is not (WouldBlockOnLinux or SharingViolationOnWindows or WouldBlockOnMacOS))
                    return;
                Thread.Sleep(1);
            }
        }
    }
}
