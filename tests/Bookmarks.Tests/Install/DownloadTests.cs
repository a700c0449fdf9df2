namespace Bookmarks.Tests.Install;

/// <summary>download.sh and download.ps1, against a server on loopback.</summary>
[Trait(Tier.Name, Tier.Release)]
[Collection(nameof(SharedRelease))]
public class DownloadTests : Sandboxed
{
    private readonly ReleaseFixture _release;
    private readonly string _temporary;

    public DownloadTests(ReleaseFixture release)
    {
        _release = release;
        _temporary = Directory.CreateDirectory(Box.Root + "/tmp").FullName;
        Box.Environment["TMPDIR"] = _temporary;
    }

    private string Url => _release.Server.Url;

    private string Filled => _release.Folder + "/download.sh";

    [Fact]
    public void Curl_piped_to_sh_installs_and_jumps()
    {
        Box.Environment["PATH"] = "/usr/bin:/bin";
        Box.Bash($"curl -fsSL {Url}/download.sh | sh").Ok();
        Assert.Empty(Directory.GetFileSystemEntries(_temporary));
        Assert.Equal("/usr/share", Box.Run("zsh", "-ec", ". ~/.zshrc; cd /usr/share; cd /; j shar; pwd").Ok());
    }

    [Fact]
    public void The_unfilled_script_takes_the_base_url_and_passes_other_flags_on()
    {
        var script = ReleaseFixture.Script("download.sh");
        Box.Run(script).Fails(2, "give --base-url URL");

        UseWget();
        Box.Run(Machine.Find("dash"), script, "--prefix", "my tools", "--base-url", Url, "--no-modify-rc").Ok();
        Assert.True(File.Exists(Box.Home + "/my tools/bin/bm"));
        Assert.False(File.Exists(Box.Home + "/.bashrc"));
    }

    [Theory]
    [InlineData("curl", "cut", "cannot download")]
    [InlineData("curl", "missing", "cannot download")]
    [InlineData("curl", "wrong", "does not match its checksum")]
    [InlineData("wget", "cut", "cannot download")]
    [InlineData("wget", "missing", "cannot download")]
    public void A_bad_download_changes_nothing(string client, string fault, string cause)
    {
        if (client == "wget")
            UseWget();
        Box.Run(Filled, "--base-url", $"{Url}/{fault}").Fails(1, cause);
        AssertNothingChanged();
    }

    [Theory]
    [InlineData("Darwin", "arm64", "has no archive for osx-arm64")]
    [InlineData("Linux", "aarch64", "has no archive for linux-arm64")]
    [InlineData("Linux", "riscv64", "no release for riscv64")]
    [InlineData("FreeBSD", "amd64", "no release for FreeBSD")]
    [InlineData("MINGW64_NT", "x86_64", "run download.ps1")]
    public void The_platform_comes_from_uname(string system, string processor, string cause)
    {
        var uname = Box.Write("../fakes/uname", $"#!/bin/sh\nif [ $1 = -s ]; then echo {system}; else echo {processor}; fi\n");
        File.SetUnixFileMode(uname, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Box.Environment["PATH"] = $"{Box.Root}/fakes:/usr/bin:/bin";
        Box.Run(Filled).Fails(1, cause);
    }

    [Fact]
    public void A_script_that_is_cut_short_runs_nothing()
    {
        var script = File.ReadAllText(Filled).TrimEnd();
        var lineEnds = Enumerable.Range(0, script.Length).Where(at => script[at] == '\n');
        foreach (var length in lineEnds.Append(script.Length - 1))
            Assert.Empty(Machine.Finish(Machine.Start("sh", [], Box.Environment, Box.Home), script[..length]).Out);
        AssertNothingChanged();
    }

    [Fact]
    public void PowerShell_installs_through_Invoke_Expression_and_keeps_its_session_as_it_was()
    {
        var said = PowerShell($"irm {Url}/download.ps1 | iex; \"$ErrorActionPreference $(Test-Path variable:checksums)\"").Ok();
        Assert.EndsWith("Continue False", said);
        Assert.Contains(_release.Version, Box.Run(Box.Home + "/.local/bin/bm", "--version").Ok());
    }

    [Fact]
    public void The_unfilled_PowerShell_script_takes_the_base_url_and_passes_other_flags_on()
    {
        PowerShell($"& ([scriptblock]::Create((Get-Content -Raw {ReleaseFixture.Script("download.ps1")}))) -BaseUrl {Url} -Prefix 'my tools' -NoModifyRc").Ok();
        Assert.True(File.Exists(Box.Home + "/my tools/bin/bm"));
        Assert.False(File.Exists(Box.Home + "/.bashrc"));
    }

    [Fact]
    public void A_bad_download_in_PowerShell_changes_nothing_and_leaves_the_session_open()
    {
        var said = PowerShell($$"""
            foreach ($fault in 'cut', 'missing', 'wrong') {
                try { & {{_release.Folder}}/download.ps1 -BaseUrl {{Url}}/$fault } catch { "$_" }
            }
            try { irm {{Url}}/download.ps1 | % { $_.Substring(0, $_.LastIndexOf('}')) } | iex } catch { $_.Exception.GetType().Name }
            """).Lines;

        Assert.Collection(
            said,
            cut => Assert.EndsWith("nothing was changed", cut),
            missing => Assert.Contains("404", missing),
            wrong => Assert.Contains("does not match its checksum", wrong),
            cutScript => Assert.Contains("ParseException", cutScript));
        Assert.False(Directory.Exists(Box.Home + "/.local/lib"));
        Assert.Empty(Directory.GetFileSystemEntries(_temporary, "bookmarks*"));
    }

    private Ran PowerShell(string command) => Box.Run(Machine.Find("pwsh"), "-NoProfile", "-Command", command);

    /// <summary>Leaves every program of /usr/bin on PATH, except curl.</summary>
    private void UseWget()
    {
        Box.Bash($"cp -as /usr/bin {Box.Root}/bin && rm {Box.Root}/bin/curl").Ok();
        Box.Environment["PATH"] = Box.Root + "/bin";
    }

    private void AssertNothingChanged()
    {
        Assert.Empty(Directory.GetFileSystemEntries(Box.Home));
        Assert.Empty(Directory.GetFileSystemEntries(_temporary));
    }
}
