using System.Buffers.Binary;

namespace Bookmarks.Tests.Install;

/// <summary>The native bm, copied alone.</summary>
public class OneFileTests : Sandboxed
{
    private readonly string _bm;

    public OneFileTests()
    {
        _bm = Box.Dir("tools") + "/bm";
        File.Copy(Machine.Published + "/bm", _bm);
        Box.Environment["PATH"] = "/usr/bin:/bin";
    }

    [Fact]
    public void It_does_everything_after_setup()
    {
        Box.Run(_bm, "setup").Ok();
        using var sh = new Tmux(Box, "bash", "PROMPT\n. ~/.bashrc");
        Array.ForEach([Box.Dir("w/shop"), "/"], sh.Cd);
        sh.Jumps("j sho", to: Box.Home + "/w/shop");
        sh.Ok("s mark && bm backup ~/saved && bm doctor");
    }

    [Fact]
    public void Its_SQLite_does_not_lose_commits_that_two_processes_make()
    {
        // The database's header has the version of the library that last wrote it.
        const int VersionAt = 96, OldestAllowed = 3_053_000;
        Box.Run(_bm, "backup", "saved").Ok();
        Assert.InRange(BinaryPrimitives.ReadInt32BigEndian(File.ReadAllBytes(Box.Home + "/saved").AsSpan(VersionAt)), OldestAllowed, int.MaxValue);
    }

    [Fact]
    public void It_loads_SQLite_where_memory_files_are_forbidden()
    {
        var source = Box.Write("forbid.c", "int memfd_create(const char *name, unsigned flags) { return -1; }");
        Box.Run("gcc", "-shared", "-fPIC", "-o", "forbid.so", source).Ok();
        Box.Environment["LD_PRELOAD"] = Box.Home + "/forbid.so";
        Box.Environment["TMPDIR"] = Box.Dir("tmp");

        Box.Run(_bm, "add", "mark").Ok();
        Assert.Equal(Box.Home, Box.Run(_bm, "path", "mark").Ok());
        Assert.Empty(Directory.GetDirectories(Box.Home + "/tmp"));
    }
}
