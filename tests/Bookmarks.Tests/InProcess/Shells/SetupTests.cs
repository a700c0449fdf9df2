using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Tests.InProcess.Shells;

public sealed class SetupTests : IDisposable
{
    private readonly string _home = Directory.CreateTempSubdirectory("bm-test-").FullName;

    public void Dispose() => Directory.Delete(_home, recursive: true);

    [Fact]
    public void A_shell_that_is_reading_its_shim_during_an_upgrade_gets_the_whole_old_text()
    {
        var path = Shim.PathIn(_home, Shell.Bash);
        File.WriteAllText(path, "the old shim");
        using var reader = new StreamReader(new FileStream(Files.OpenUnlocked(path), FileAccess.Read));

        new Shim(Shell.Bash, ShimOptions.Default).Install(_home);

        Assert.Equal("the old shim", reader.ReadToEnd());
        Assert.EndsWith("__bm_start\n", File.ReadAllText(path));
        Assert.Empty(Directory.GetFiles(_home, "*.tmp"));
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void On_Windows_a_block_has_the_paths_that_Git_Bash_writes(string name)
    {
        var block = PathText.Under(
            PathRules.Windows,
            () => RcFile.Block(Shell.Named(name), "C:/Users/me/.bashrc", "C:/Users/me/lib/shim", "D:/My Tools/bin", "C:/Users/me"));

        Assert.Contains("'/d/My Tools/bin'", block);
        Assert.Contains("\"$HOME/lib/shim\"", block);
        Assert.DoesNotContain('\\', block);
    }

    [Theory]
    [InlineData("", ".bash_profile")]
    [InlineData(".bashrc", ".bash_profile .bashrc")]
    [InlineData(".profile", ".profile")]
    [InlineData(".profile .bash_login", ".bash_login")]
    [InlineData(".profile .bash_login .bash_profile .bashrc", ".bash_profile .bashrc")]
    public void Where_terminals_log_in_the_block_goes_to_the_file_that_bash_reads(string existing, string hooked)
    {
        foreach (var name in existing.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            File.WriteAllText($"{_home}/{name}", "");

        Assert.Equal(hooked.Split(' '), StartupFiles.Bash(_home, terminalsLogIn: true).ToHook.Select(PathText.Name));
        Assert.Equal([".bashrc"], StartupFiles.Bash(_home, terminalsLogIn: false).ToHook.Select(PathText.Name));
    }

    [Fact]
    public void The_block_in_profile_loads_in_bash_and_not_in_sh()
    {
        var profile = _home + "/.profile";
        File.WriteAllText(_home + "/shim", "echo loaded");
        new RcFile(Shell.Bash, profile, _home + "/copies").Update(RcFile.Block(Shell.Bash, profile, _home + "/shim", bin: null, home: "/nowhere"));

        Assert.Equal("loaded", Machine.Run(Machine.Find("bash"), profile).Ok());
        Assert.Equal("", Machine.Run("/bin/sh", profile).Ok());
    }

    [Fact]
    public void Git_Bash_is_found_beside_git_and_the_bash_of_WSL_does_not_count()
    {
        File.WriteAllText(Directory.CreateDirectory(_home + "/Git/bin").FullName + "/bash.exe", "");
        Assert.True(StartupFiles.HasOwnBash("/Windows/System32/bash.exe", _home + "/Git/cmd/git.exe"));
        Assert.False(StartupFiles.HasOwnBash("/Windows/System32/bash.exe", _home + "/MinGit/cmd/git.exe"));
        Assert.True(StartupFiles.HasOwnBash("/msys64/usr/bin/bash.exe", git: null));
    }

    [Fact]
    public void Saved_choices_come_back_as_they_were()
    {
        ShimOptions[] shims =
        [
            ShimOptions.Default,
            ShimOptions.Default with { Previews = false, NamesDirectories = false },
            ShimOptions.Default with { KeyIsChosen = true },
            new("cd", ShortNames.Forced, Hotkey.Parse("§")) { KeyIsChosen = true },
            new("z", ShortNames.None, null),
        ];
        Assert.Equal(shims, shims.Select(shim => SavedChoices.Parse(SavedChoices.Format(shim), "flags")));
    }

    [Fact]
    public void The_default_key_as_1_0_saved_it_was_not_asked_for()
    {
        Assert.Equal(ShimOptions.Default, SavedChoices.Parse("j\nshort\nalt-j\n", "flags"));
        Assert.True(SavedChoices.Parse("j\nshort\nctrl-g\n", "flags").KeyIsChosen);
    }

    [Theory]
    [InlineData("j\nshort")]
    [InlineData("bm setup 2\nj\nlong\nnone")]
    [InlineData("bm setup 2\n$(x)\nshort\nnone")]
    public void Damaged_choices_name_the_file_and_the_way_out(string text) =>
        Assert.Matches("some/flags.*'bm setup --cmd j'", Assert.Throws<BookmarksException>(() => SavedChoices.Parse(text, "some/flags")).Message);

    [Theory]
    [InlineData("Alt-J", "alt-j")]
    [InlineData(@"\ej", "alt-j")]
    [InlineData("^G", "ctrl-g")]
    [InlineData("Ctrl+Space", "ctrl-space")]
    [InlineData("F12", "f12")]
    [InlineData("∆", "∆")]
    public void A_key_may_be_spelt_in_several_ways(string text, string key) => Assert.Equal(key, $"{Hotkey.Parse(text)}");

    [Theory]
    [InlineData("")]
    [InlineData("j")]
    [InlineData("f13")]
    [InlineData("ctrl-m")]
    [InlineData("alt-'")]
    [InlineData("\e")]
    public void A_key_that_cannot_work_is_refused(string text) =>
        Assert.Equal(ExitStatus.Usage, Assert.Throws<BookmarksException>(() => Hotkey.Parse(text)).Status);
}
