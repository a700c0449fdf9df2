using System.Collections.Concurrent;

namespace Bookmarks.Tests.Platforms;

/// <summary>The release archives, each built when it is first asked for.</summary>
public static class Archives
{
    public const int BuildMilliseconds = 20 * 60_000;

    private static readonly ConcurrentDictionary<string, Lazy<string>> Built = [];

    public static string Script => Machine.Repository + "/installer/archive.sh";

    public static string For(string runtime) => Built.GetOrAdd(runtime, new Lazy<string>(() => Build(runtime))).Value;

    /// <summary>Verifies the checksum and unpacks, as docs/install.md says to. Returns the archive's one folder.</summary>
    public static string Unpack(string runtime, string into)
    {
        var archive = For(runtime);
        Machine.Finish(Machine.Start("sha256sum", ["-c", archive + ".sha256"], cwd: Path.GetDirectoryName(archive))).Ok();
        if (archive.EndsWith(".zip", StringComparison.Ordinal))
            Machine.Run("unzip", "-q", archive, "-d", into).Ok();
        else
            Machine.Run("tar", "-xzf", archive, "-C", into).Ok();
        return Assert.Single(Directory.GetFileSystemEntries(into));
    }

    private static string Build(string runtime)
    {
        string[] prebuilt = runtime == "linux-x64" ? ["--program", Machine.Published] : [];
        var building = Machine.Start(Script, ["--runtime", runtime, .. prebuilt, Machine.Repository + "/artifacts/release"]);
        return Machine.Finish(building, milliseconds: BuildMilliseconds).Ok();
    }
}

/// <summary>Compilers and emulators take the whole machine, so these tests run when no others do.</summary>
[CollectionDefinition(nameof(OtherPlatforms), DisableParallelization = true)]
public class OtherPlatforms : ICollectionFixture<Wine>;
