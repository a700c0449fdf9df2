using System.Text;

namespace Bookmarks.Tests.Install;

/// <summary>The installer, in an archive of the published bm.</summary>
public class ArchiveInstallTests : Sandboxed
{
    public ArchiveInstallTests()
    {
        var archive = Box.Run(ReleaseFixture.Script("archive.sh"), "--program", Machine.Published, Box.Root).Ok();
        Box.Run("tar", "-xzf", archive, "-C", Box.Dir("archive"), "--strip-components=1").Ok();
        Box.Environment["PATH"] = Environment.GetEnvironmentVariable("PATH")!;
    }

    [Fact]
    public void After_one_command_every_shell_jumps()
    {
        var advice = Box.Run(Box.Home + "/archive/install.sh").Ok().Split("Open a new shell, and try:\n")[1].Split("\n\n")[0];
        using (var first = new Tmux(Box, "bash", "PROMPT\n. ~/.bashrc"))
        {
            foreach (var line in advice.Split('\n').Select(row => row.Trim().Split("  ")[0]).Where(line => line != "ji"))
                first.Ok(line);
            Assert.Equal((Box.Home + "/archive", 0), (first.Cwd, Box.Bookmarks().Count));
        }

        foreach (var (kind, loadRc) in new[] { ("bash", ". ~/.bashrc"), ("zsh", ". ~/.zshrc"), ("fish", ""), ("pwsh", ". $PROFILE") })
        {
            var place = Box.Dir("w/only-" + kind);
            using var sh = new Tmux(Box, kind, $"PROMPT\n{loadRc}");
            Array.ForEach([place, "/"], sh.Cd);
            sh.Jumps("j only-" + kind, to: place);
            sh.Ok("bm doctor");
        }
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
        Ran Install(params string[] flags) => Box.Run(Box.Home + "/archive/install.sh", ["--prefix", "it's here", .. flags]);
        string Listing() => Box.Bash("find . -path ./.local -prune -o ! -type d -printf '%p %i %T@\\n' | sort").Ok();

        Install("--bogus").Fails(2, "unknown flag");
        Assert.Contains("Found data of z", Install("--as-zoxide").Ok());
        Box.Run(Box.Home + "/it's here/bin/bm", "setup", "--cmd", "go").Ok();
        var installed = Listing();
        Assert.Matches("already installed as .*it's here", Box.Run(Box.Home + "/archive/install.sh").Ok());
        Assert.Equal(installed, Listing());
        Assert.Equal("dotfiles/bashrc", new FileInfo(Box.Home + "/.bashrc").LinkTarget);
        Assert.Equal("/usr/share\n/usr/share", Box.Bash(". ~/.bashrc; zoxide add /usr/share; go shar; pwd; s mark; p mark; man -w bm >/dev/null").Ok());

        Assert.Contains("another home installed it", Box.Bash($"HOME={Box.Dir("../other")} \"$PWD/it's here/bin/bm\" uninstall").Ok());
        Box.Run(Box.Home + "/it's here/bin/bm", "uninstall").Ok();
        Assert.StartsWith("Nothing is installed", Install("--uninstall").Ok());
        Assert.Equal(original, File.ReadAllBytes(Box.Home + "/.bashrc"));
        Assert.Equal("# wide\r\n", File.ReadAllText(profile));
        Assert.Equal("", Box.Run("find", "it's here", "!", "-type", "d").Ok());
        Assert.Equal(["mark"], Box.Bookmarks().Keys);
    }
}
