using System.Text;

namespace Bookmarks.Tests;

/// <summary>The bytes of a db.zo, format 3. The benchmarks compile this file too.</summary>
public static class ZoxideDatabase
{
    public static byte[] Of(params (string Path, double Rank, long Time)[] records)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(3);
        writer.Write((long)records.Length);
        foreach (var (path, rank, time) in records)
        {
            writer.Write((long)Encoding.UTF8.GetByteCount(path));
            writer.Write(Encoding.UTF8.GetBytes(path));
            writer.Write(rank);
            writer.Write(time);
        }

        return bytes.ToArray();
    }
}
