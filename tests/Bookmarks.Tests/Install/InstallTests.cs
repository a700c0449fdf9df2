using System.Text;

namespace Bookmarks.Tests.Install;

/// <summary>Builds each kind of package once, from a git clone that is deleted before any test runs.</summary>
public sealed class Packages : IDisposable
{
    private const int BuildMilliseconds = 20 * 60_000;

    public Packages()
    {
        Build($"""
            mkdir origin
            git -C {Machine.Repository} ls-files -z --cached --others --exclude-standard |
                tar -C {Machine.Repository} --null --ignore-failed-read -cT - | tar -x -C origin
            git -C origin init -q; git -C origin add -A; git -C origin -c user.name=test -c user.email=test@example.invalid commit -qm snapshot
            git clone -q file://$PWD/origin 'the checkout'; cd 'the checkout'
            installer/install.sh >~/said
            pwsh -NoProfile -File installer/install.ps1 -Prefix ~/by-pwsh -NoModifyRc
            installer/archive.sh ~/release
            dotnet pack src/Bookmarks.Cli --disable-build-servers -o ~/feed -p:RunAnalyzers=false
            dotnet pack src/Bookmarks.Cli --disable-build-servers -o ~/feed -p:RunAnalyzers=false --use-current-runtime
            mkdir ~/broken; for name in gcc clang; do printf '#!/bin/sh\nexit 1\n' >~/broken/$name; chmod +x ~/broken/$name; done
            PATH=~/broken:$PATH installer/install.sh --prefix ~/portable --no-modify-rc 2>~/said-portable
            cd; rm -rf origin 'the checkout'
            """);
    }

    public Sandbox Box { get; } = new();

    public void Dispose() => Box.Dispose();

    private void Build(string script)
    {
        // The real home's package cache and feeds, so that nothing is fetched twice.
        var real = Platform.ThisProcess.Home;
        var environment = Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.Split('_')[0] is not ("XDG" or "BM" or "ZDOTDIR"))
            .ToDictionary(name => name, name => Environment.GetEnvironmentVariable(name)!);
        environment["HOME"] = Box.Home;
        environment.TryAdd("DOTNET_CLI_HOME", real);
        environment["BM_SYSROOTS"] = Machine.Repository + "/artifacts/conda";
        Machine.Finish(Machine.Start("bash", ["-euc", script], environment, Box.Home), milliseconds: BuildMilliseconds).Ok();
        Box.Environment["PATH"] = Environment.GetEnvironmentVariable("PATH")!;
    }
}

[CollectionDefinition(nameof(Packages), DisableParallelization = true)]
public class PackagesDefinition : ICollectionFixture<Packages>;

[Collection(nameof(Packages))]
public class InstallTests(Packages packages) : Sandboxed
{
    private const string Jump = "cd /usr/share\ncd /\nj shar\ns mark\nj\ng mark\npwd\n";

    private string Built => packages.Box.Home;

    [Theory]
    [InlineData("bash", ". ~/.bashrc")]
    [InlineData("zsh", ". ~/.zshrc")]
    [InlineData("fish", "")]
    [InlineData("pwsh", ". $PROFILE")]
    public void After_one_command_every_shell_jumps(string kind, string loadRc)
    {
        Assert.Contains("Open a new shell", File.ReadAllText(Built + "/said"));
        var place = packages.Box.Dir("w/only-" + kind);
        using var sh = new Tmux(packages.Box, kind, $"PROMPT\n{loadRc}");
        Array.ForEach([place, "/"], sh.Cd);
        sh.Jumps("j only-" + kind, to: place);
        sh.Ok("bm doctor");
    }

    [Fact]
    public void Without_a_linker_the_installer_says_so_and_still_works()
    {
        Assert.Contains("No C linker", File.ReadAllText(Built + "/said-portable"));
        AssertJumps(Built + "/portable/bin");
    }

    [Fact]
    public void The_powershell_installer_installs() => AssertJumps(Built + "/by-pwsh/bin");

    [Fact]
    public void The_dotnet_tool_is_native_and_jumps()
    {
        Box.Run("dotnet", "tool", "install", "Bookmarks.Tool", "--tool-path", "tools", "--source", Built + "/feed").Ok();
        Assert.Empty(Directory.GetFiles(Box.Home + "/tools", "*.dll", SearchOption.AllDirectories));
        AssertJumps(Box.Home + "/tools");
    }

    [Fact]
    public void The_archive_installs_idempotently_keeps_rc_files_whole_and_uninstalls()
    {
        var original = Core.RawText.Encode("# mine " + Core.RawText.Decode([0xE9]) + "\n");
        File.WriteAllBytes(Box.Dir("dotfiles") + "/bashrc", original);
        File.CreateSymbolicLink(Box.Home + "/.bashrc", "dotfiles/bashrc");
        var profile = Box.Dir(".config/powershell") + "/Microsoft.PowerShell_profile.ps1";
        File.WriteAllText(profile, "# wide\r\n", Encoding.Unicode);
        Box.Write(".z", "/srv|1|1\n");
        File.CreateSymbolicLink(Box.Dir("nothing") + "/dotnet", "/bin/false");
        Box.Environment["PATH"] = $"{Box.Home}/nothing:/usr/local/bin:/usr/bin:/bin";
        Box.Bash($"mkdir archive; tar -xzf {Built}/release/*.tar.gz -C archive --strip-components=1").Ok();
        Ran Install(params string[] flags) => Box.Run(Box.Home + "/archive/install.sh", ["--prefix", "it's here", .. flags]);
        string Listing() => Box.Bash("find . -path ./.local -prune -o ! -type d -printf '%p %i %T@\\n' | sort").Ok();

        Install("--bogus").Fails(2, "unknown flag");
        Assert.Contains("Found data of z", Install("--as-zoxide").Ok());
        Box.Run(Box.Home + "/it's here/bin/bm", "setup", "--cmd", "go").Ok();
        var installed = Listing();
        Assert.Contains("already installed", Install().Ok());
        Assert.Equal(installed, Listing());
        Assert.Equal("dotfiles/bashrc", new FileInfo(Box.Home + "/.bashrc").LinkTarget);
        Assert.Equal("/usr/share\n/usr/share", Box.Bash(". ~/.bashrc; zoxide add /usr/share; go shar; pwd; s mark; p mark; man -w bm >/dev/null").Ok());

        Install("--uninstall").Ok();
        Assert.Equal(original, File.ReadAllBytes(Box.Home + "/.bashrc"));
        Assert.Equal("# wide\r\n", File.ReadAllText(profile));
        Assert.Equal("", Box.Run("find", "it's here", "!", "-type", "d").Ok());
        Assert.Equal(["mark"], Box.Bookmarks().Keys);
    }

    private void AssertJumps(string bin)
    {
        Box.Environment["PATH"] = $"{bin}:/usr/bin:/bin";
        Assert.Equal("/usr/share", Box.Run("zsh", "-fec", "eval \"$(bm init zsh)\"\n" + Jump + "bm daemon stop").Ok());
    }
}
