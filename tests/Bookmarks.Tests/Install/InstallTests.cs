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

[Trait(Tier.Name, Tier.Release)]
[Collection(nameof(Packages))]
public class InstallTests(Packages packages) : Sandboxed
{
    private const string Jump = "cd /usr/share\ncd /\nj shar\ns mark\nj\ng mark\npwd\n";

    private string Built => packages.Box.Home;

    [Fact]
    public void One_command_builds_from_the_source_and_installs()
    {
        Assert.Contains("Open a new shell", File.ReadAllText(Built + "/said"));
        AssertJumps(Built + "/.local/bin");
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

    private void AssertJumps(string bin)
    {
        Box.Environment["PATH"] = $"{bin}:/usr/bin:/bin";
        Assert.Equal("/usr/share", Box.Run("zsh", "-fec", "eval \"$(bm init zsh)\"\n" + Jump + "bm daemon stop").Ok());
    }
}
