using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Bookmarks.Tests.Install;

/// <summary>What installer/release.sh writes, and what it refuses.</summary>
[Trait(Tier.Name, Tier.Release)]
[Collection(nameof(SharedRelease))]
public class ReleaseTests(ReleaseFixture release) : Sandboxed
{
    private const string JumpInZsh = ". ~/.zshrc; cd /usr/share; cd /; j shar; pwd";

    private string Deb => $"{release.Folder}/bookmarks_{release.Version}_amd64.deb";

    private string Output => Box.Root + "/output";

    [Fact]
    public void Every_archive_and_package_has_its_checksum()
    {
        var expected = $"{Path.GetFileName(release.Archive)}: OK\n{Path.GetFileName(Deb)}: OK".Split('\n').Order();
        Assert.Equal(expected, Box.Bash($"cd {release.Folder} && sha256sum -c SHA256SUMS").Lines.Order());
        Assert.Equal(expected, Box.Bash($"cd {release.Folder} && sha256sum -c *.sha256").Lines.Order());
    }

    [Fact]
    public void The_deb_names_its_glibc_and_has_no_scripts()
    {
        Assert.Equal("libc6 (>= 2.28)", Box.Run("dpkg-deb", "--field", Deb, "Depends").Ok());
        Assert.Equal("The Bookmarks authors", Box.Run("dpkg-deb", "--field", Deb, "Maintainer").Ok());
        Assert.Equal("./\n./control", Box.Bash($"dpkg-deb --ctrl-tarfile {Deb} | tar -t").Ok());
    }

    /// <summary>The default maintainer has no address, which lintian wants.</summary>
    [Fact]
    public void Lintian_finds_nothing_in_the_deb()
    {
        Release("--from", release.Archives, "--maintainer", "Packager <packager@example.org>").Ok();
        var found = Box.Run(Machine.Find("lintian"), "--allow-root", "--suppress-tags", "bogus-mail-host,bogus-mail-host-in-debian-changelog", $"{Output}/{Path.GetFileName(Deb)}");
        Assert.Equal("", found.Ok());
    }

    [Fact]
    public void The_archive_and_the_deb_carry_the_licences_of_what_is_in_them()
    {
        var inArchive = Box.Run("tar", "-xzOf", release.Archive, "--wildcards", "*/THIRD-PARTY-NOTICES.txt").Ok();
        string[] expected = ["The .NET runtime: MIT", ".NET Runtime uses third-party libraries", "Tomlyn", "AnyAscii", "Apache License", "SQLitePCLRaw.lib"];
        Assert.All(expected, text => Assert.Contains(text, inArchive));
        Assert.Equal(inArchive, Box.Bash($"dpkg-deb --fsys-tarfile {Deb} | tar -xO --wildcards '*/THIRD-PARTY-NOTICES.txt.gz' | zcat").Ok());
    }

    [Fact]
    public void The_deb_installs_without_touching_home_and_jumps_after_setup()
    {
        var root = Box.Root + "/system";
        Directory.CreateDirectory(root + "/var/lib/dpkg/updates");
        Box.Environment["PATH"] = $"{root}/usr/bin:/usr/bin:/bin:/usr/sbin:/sbin";

        // The scratch root has no libc6.
        Box.Run("dpkg", $"--root={root}", "--log=/dev/null", "--force-depends,not-root", "--install", Deb).Ok();
        Assert.Empty(Directory.GetFileSystemEntries(Box.Home));
        Assert.Equal(Box.Bm("manual").Ok(), Box.Run("zcat", root + "/usr/share/man/man1/bm.1.gz").Ok());
        Assert.StartsWith("MIT License", File.ReadAllText(root + "/usr/share/doc/bookmarks/copyright"));

        Box.Bash("bm setup").Ok();
        Assert.Equal("/usr/share", Box.Run("zsh", "-ec", JumpInZsh).Ok());
        Assert.Equal(["bin", "share"], Directory.GetFileSystemEntries(root + "/usr").Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Setup_from_a_Homebrew_cellar_survives_an_upgrade()
    {
        var brew = Box.Root + "/brew";
        Box.Environment["PATH"] = $"{brew}/bin:/usr/bin:/bin";
        Box.Bash($"mkdir -p {brew}/bin {brew}/Cellar/bookmarks/1; cp -R {Machine.Published} {brew}/Cellar/bookmarks/1/libexec").Ok();
        Box.Bash($"ln -s ../Cellar/bookmarks/1/libexec/bm {brew}/bin/bm && bm setup").Ok();

        Directory.Move($"{brew}/Cellar/bookmarks/1", $"{brew}/Cellar/bookmarks/2");
        Box.Run("ln", "-sf", "../Cellar/bookmarks/2/libexec/bm", $"{brew}/bin/bm").Ok();
        Assert.DoesNotContain("Cellar", Machine.ReadAll(Box.Home));
        Assert.Equal("/usr/share", Box.Run("zsh", "-ec", JumpInZsh).Ok());
    }

    [Fact]
    public void The_formula_and_the_manifest_name_each_archive_and_its_checksum()
    {
        var (mac, windows, windowsOnArm) = (Pack("osx-arm64", "bm"), Pack("win-x64", "bm.exe"), Pack("win-arm64", "bm.exe"));
        Release("--from", Box.Home + "/archives").Ok();

        var formula = File.ReadAllText(Output + "/bookmarks.rb");
        Assert.Contains($"on_macos do\n    on_arm do\n      url \"{UrlOf(mac)}\"\n      sha256 \"{HashOf(mac)}\"\n    end\n  end\n", formula);
        Assert.DoesNotContain("on_linux", formula);
        Assert.Equal("Syntax OK", Box.Run(Machine.Find("ruby"), "-wc", Output + "/bookmarks.rb").Ok());

        var manifest = JsonNode.Parse(File.ReadAllText(Output + "/bookmarks.json"))!;
        Assert.Equal(release.Version, (string?)manifest["version"]);
        foreach (var (architecture, archive) in new[] { ("64bit", windows), ("arm64", windowsOnArm) })
        {
            var download = manifest["architecture"]![architecture]!;
            Assert.Equal(UrlOf(archive), (string?)download["url"]);
            Assert.Equal(HashOf(archive), (string?)download["hash"]);
            Assert.Equal(Path.GetFileNameWithoutExtension(archive), (string?)download["extract_dir"]);
        }

        foreach (var script in new[] { "download.sh", "download.ps1" })
            Assert.Contains(File.ReadAllText(Output + "/SHA256SUMS").TrimEnd(), File.ReadAllText($"{Output}/{script}"));
    }

    [Fact]
    public void A_bm_that_needs_a_newer_glibc_is_refused()
    {
        // gettid came with glibc 2.30.
        var source = Box.Write("new.c", "int gettid(void); int main(void) { return gettid(); }");
        Box.Run("gcc", source, "-o", Box.Dir("program") + "/bm").Ok();
        Box.Run(ReleaseFixture.Script("archive.sh"), "--runtime", "linux-x64", "--program", "program", "archives").Ok();

        Release("--from", "archives").Fails(1, "bm for linux-x64 needs glibc 2.3");
        Assert.False(Directory.Exists(Output));
    }

    [Fact]
    public void An_archive_that_differs_from_its_checksum_is_refused()
    {
        File.AppendAllText(Pack("osx-arm64", "bm"), "more");
        Release("--from", "archives").Fails(1, "does not match its .sha256");
    }

    [Fact]
    public void A_missing_archive_is_named() => Release("--from", release.Archives, "--runtime", "osx-x64").Fails(1, "osx-x64.tar.gz or its .sha256 is missing");

    [Theory]
    [InlineData("--base-url is required")]
    [InlineData("--base-url needs a value", "--base-url")]
    [InlineData("--base-url must be http", "--base-url", "folder/it's")]
    [InlineData("unknown runtime: amiga", "--runtime", "amiga")]
    [InlineData("unknown flag", "--bogus")]
    public void Bad_arguments_are_refused(string cause, params string[] arguments) => Box.Run(ReleaseFixture.Script("release.sh"), arguments).Fails(2, cause);

    [Fact]
    public void The_smoke_test_passes_and_leaves_nothing_behind()
    {
        Box.Environment["TMPDIR"] = Box.Dir("tmp");
        Assert.EndsWith("ok: uninstalling", Box.Run(ReleaseFixture.Script("smoke-test.sh"), release.Archive, "bash", "zsh", "pwsh").Ok());
        Assert.Equal([Box.Home + "/tmp"], Directory.GetFileSystemEntries(Box.Home));
        Machine.Eventually(() => Box.Daemons.Count == 0, () => "the daemon still runs");
    }

    private static string HashOf(string file) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)));

    private string UrlOf(string archive) => $"{release.Server.Url}/{Path.GetFileName(archive)}";

    private Ran Release(params string[] arguments) => Box.Run(ReleaseFixture.Script("release.sh"), ["--base-url", release.Server.Url + "/", .. arguments, Output]);

    /// <summary>Makes an archive whose program is a text file.</summary>
    private string Pack(string runtime, string program)
    {
        Box.Write($"{runtime}/{program}", runtime);
        return Box.Run(ReleaseFixture.Script("archive.sh"), "--runtime", runtime, "--program", runtime, "archives").Ok();
    }
}
