using System.Runtime.InteropServices;
using Bookmarks.Platform;

namespace Bookmarks.Tests.Platforms;

/// <summary>The journal's reserve as it is made on macOS, against a stand-in for the system's library.</summary>
public class MacOSReserveTests
{
    private const long Reserve = 1 << 20;

    [Fact]
    public void The_space_is_asked_to_outlast_closing_and_is_not_added_twice()
    {
        using var scratch = new Scratch();
        var standIn = scratch.Root + "/libSystem.so";
        Machine.Run(Machine.Find("gcc"), "-shared", "-fPIC", "-o", standIn, Machine.Repository + "/tests/platforms/macos-preallocate.c").Ok();
        var library = NativeLibrary.Load(standIn);
        NativeLibrary.SetDllImportResolver(typeof(Darwin).Assembly, (name, _, _) => name == "libSystem.dylib" ? library : 0);

        var journal = scratch.Write("moves", "");
        for (var time = 0; time < 3; time++)
        {
            using var file = File.OpenHandle(journal, access: FileAccess.Write);
            Darwin.Reserve((int)file.DangerousGetHandle(), Reserve);
        }

        var allocated = long.Parse(Machine.Run("du", "--block-size=1", journal).Ok().Split('\t')[0]);
        Assert.InRange(allocated, Reserve, Reserve + (Reserve / 2));
        Assert.Equal(0, new FileInfo(journal).Length);
    }
}
