using System.Buffers.Binary;
using System.Text.RegularExpressions;

namespace Bookmarks.Tests.Platforms;

/// <summary>What the archives hold. Those for arm64 and Windows are run by classes of their own.</summary>
[Trait(Tier.Name, Tier.Release)]
[Collection(nameof(OtherPlatforms))]
public class ArchiveTests : Sandboxed
{
    [Fact]
    public void The_linux_x64_archive_installs_and_jumps_without_dotnet()
    {
        var folder = Archives.Unpack("linux-x64", Box.Dir("download"));
        File.CreateSymbolicLink(Box.Dir("nothing") + "/dotnet", "/bin/false");
        Box.Environment["PATH"] = $"{Box.Home}/nothing:/usr/bin:/bin";
        Box.Environment.Remove("DOTNET_ROOT");

        Box.Run(folder + "/install.sh").Ok();
        Directory.Delete(folder, recursive: true);
        Assert.Equal("/usr/share", Box.Run("zsh", "-ec", ". ~/.zshrc; cd /usr/share; cd /; j shar; pwd").Ok());
        Box.Run(Box.Home + "/.local/bin/bm", "daemon", "start").Ok();
    }

    [Theory]
    [InlineData("linux-x64", "X86-64")]
    [InlineData("linux-arm64", "AArch64")]
    public void A_Linux_archive_is_native_and_one_file_that_asks_for_no_more_than_glibc_2_28(string runtime, string processor)
    {
        var program = Archives.Unpack(runtime, Box.Dir("download")) + "/program";
        var files = Directory.GetFiles(program);
        Assert.Equal(["bm"], files.Select(Path.GetFileName).Order());
        Assert.All(files, file => Assert.Contains(processor, Box.Run("readelf", "--file-header", file).Ok()));

        var symbols = Box.Run("readelf", ["--wide", "--dyn-syms", .. files]).Ok();
        Assert.DoesNotContain(" statx", symbols);
        var newest = Regex.Matches(symbols, @"@GLIBC_([\d.]+)").Max(match => Version.Parse(match.Groups[1].Value))!;
        Assert.True(newest <= new Version(2, 28), $"it needs glibc {newest}");
    }

    [Theory]
    [InlineData("linux-x64", "env", "ld-linux-x86-64.so.2")]
    [InlineData("linux-arm64", "qemu-aarch64", "ld-linux-aarch64.so.1")]
    public void A_Linux_build_keeps_bookmarks_under_the_loader_of_glibc_2_28(string runtime, string runner, string loader)
    {
        var bm = Archives.Unpack(runtime, Box.Dir("download")) + "/program/bm";
        var libraries = Machine.Run(Machine.Repository + "/installer/sysroot.sh", runtime).Ok() + "/lib64";
        Ran Bm(params string[] arguments) => Box.Run(Machine.Find(runner), [$"{libraries}/{loader}", "--library-path", libraries, bm, .. arguments]);

        // A daemon that bm started would run under this machine's loader.
        Box.Config("daemon = false");
        Bm("add", "mark", Box.Dir("w/shop")).Ok();
        Assert.Equal(Box.Home + "/w/shop", Bm("jump", "sho").Ok());
    }

    [Fact]
    public void The_macOS_archive_carries_the_runtime_and_is_signed_as_Apple_silicon_demands()
    {
        var program = Archives.Unpack("osx-arm64", Box.Dir("download")) + "/program";
        Assert.True(File.GetUnixFileMode(program + "/bm").HasFlag(UnixFileMode.UserExecute));
        foreach (var name in new[] { "bm", "libcoreclr.dylib", "libSystem.Native.dylib", "libe_sqlite3.dylib" })
            Assert.True(IsSignedForAppleSilicon(File.ReadAllBytes($"{program}/{name}")), name);
    }

    [Fact]
    public void An_archive_for_another_machine_says_so_and_installs_nothing()
    {
        var folder = Archives.Unpack("osx-arm64", Box.Dir("download"));
        Box.Run(folder + "/install.sh").Fails(1, "this archive does not run on this machine");
        Assert.Equal([Box.Home + "/download"], Directory.GetFileSystemEntries(Box.Home));
    }

    [Theory]
    [InlineData("unknown runtime: amiga", "--runtime", "amiga")]
    [InlineData("--runtime needs one of", "--runtime")]
    [InlineData("unknown flag", "--bogus")]
    [InlineData("too many arguments", "one", "two")]
    public void Bad_arguments_are_refused(string cause, params string[] arguments) => Box.Run(Archives.Script, arguments).Fails(2, cause);

    /// <summary>Whether this is a Mach-O file for arm64 with a code signature among its load commands.</summary>
    private static bool IsSignedForAppleSilicon(byte[] file)
    {
        const uint magic = 0xFEEDFACF, arm64 = 0x0100000C, codeSignature = 0x1D;
        const int processorAt = 4, commandCountAt = 16, headerBytes = 32;
        uint At(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(file.AsSpan(offset));

        if (At(0) != magic || At(processorAt) != arm64)
            return false;
        for (int i = 0, offset = headerBytes; i < At(commandCountAt); i++, offset += (int)At(offset + sizeof(uint)))
        {
            if (At(offset) == codeSignature)
                return true;
        }

        return false;
    }
}
