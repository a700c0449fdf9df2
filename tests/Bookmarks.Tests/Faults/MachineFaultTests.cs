using Bookmarks.Platform;

namespace Bookmarks.Tests.Faults;

/// <summary>Other users, other hosts, and mounts that hang.</summary>
public class MachineFaultTests : Sandboxed
{
    private const int Owner = 64_001;
    private const int Stranger = 64_002;

    [RootFact]
    public void A_root_shell_leaves_nothing_in_the_users_home()
    {
        var place = Box.Dir("w/place");
        Box.Config("discover = false");
        HandOver(Box);
        void AsRoot(string expected)
        {
            const string inBash = "eval \"$(bm init bash)\"; cd /usr; eval \"$PROMPT_COMMAND\"; j place 2>/dev/null; pwd";

            // The shells keep their own state elsewhere, so that whatever appears in the home is ours.
            Assert.Equal(expected, Box.Run("bash", "--norc", "+o", "history", "-ic", inBash).Ok());
            Assert.Equal("", Box.Run("zsh", "-fic", "eval \"$(bm init zsh)\"; cd /usr; j /etc").Err);
            Assert.Equal("", Box.Bash($"""
                export XDG_CONFIG_HOME={Box.Root}/x XDG_CACHE_HOME={Box.Root}/x XDG_DATA_HOME={Box.Root}/x BM_DATA_DIR={Box.Data}
                mkdir -p $XDG_DATA_HOME/fish/generated_completions
                fish -ic 'bm init fish | source; cd /usr; j /etc'
                pwsh -NoProfile -c 'bm init powershell | Out-String | iex; cd /usr; j /etc'
                """).Err);
            Box.Bm("add", "mine").Fails(1, "belongs to another user");
            Box.Bm("daemon", "start").Fails(1, "belongs to another user");
            Assert.Equal("", Box.Run("find", Box.Home, "-user", "0").Ok());
        }

        AsRoot("/usr");
        Assert.Empty(Box.Daemons);
        As(Box, Owner, $"bm visit {place} && bm add mark").Ok();
        AsRoot(place);
        As(Box, Owner, "bm daemon stop").Ok();
        AsRoot(place);
        Assert.Equal($"{place}\n{Box.Home}", As(Box, Owner, "bm query --list | sort -r").Ok());
    }

    [RootFact]
    public void Another_user_can_neither_connect_nor_read_nor_plant_a_socket()
    {
        using var box = new Sandbox(new string('h', 120));
        HandOver(box);
        var socket = (string)System.Text.Json.Nodes.JsonNode.Parse(As(box, Owner, "bm add mark && bm daemon status --json").Ok())!["socket"]!;
        var folder = Path.GetDirectoryName(socket)!;
        Assert.Contains("Permission denied", As(box, Stranger, $"cat {box.Database}").Err);
        Assert.Contains("permission denied", As(box, Stranger, $"zsh -fc 'zmodload zsh/net/socket; zsocket {socket}'").Err);
        As(box, Stranger, "bm list").Fails(1, "belongs to another user");
        As(box, Owner, "bm daemon stop").Ok();

        As(box, Stranger, $"mkdir -m 777 {folder}").Ok();
        var listen = $"umask 0; zmodload zsh/net/socket; zsocket -l {socket}; l=$REPLY; zsocket -a $l; cat <&$REPLY";
        using var trap = Machine.Start("setpriv", [.. Becoming(Stranger), "zsh", "-fc", listen]);
        try
        {
            Machine.Eventually(() => FileStamp.Of(socket).Exists, () => "no socket was planted");
            Assert.Equal(box.Home, As(box, Owner, "bm path mark").Ok());
            Assert.Equal("", Machine.Finish(trap).Out);
            As(box, Owner, "bm daemon start").Fails(1, "not this user's own");

            As(box, Stranger, $"rm -r {folder}; ln -s {box.Home} {folder}").Ok();
            As(box, Owner, "bm daemon start").Fails(1, "not this user's own");
        }
        finally
        {
            Machine.Run("rm", "-rf", folder);
        }
    }

    [RootFact]
    public void A_mount_that_hangs_is_passed_over_and_kept()
    {
        // A FUSE mount whose server never reads a request.
        Box.Write("script", """
            mkdir -p net w/photos-local; for i in $(seq 50); do mkdir net/photos$i; done
            bm visit w/photos-local net net/* net/*; bm add far net/photos1 2>/dev/null
            exec 9<>/dev/fuse; mount -i -t fuse -o fd=9,rootmode=40000,user_id=0,group_id=0 hang net
            timeout -s KILL 0.2 stat net/photos1 >/dev/null; echo $?
            bm jump photos; bm complete bash jump 'j photos'; bm complete bash jump 'j net/'; bm list; bm jump far 2>&1; bm jump ./net 2>&1; bm clean 2>&1
            bm query --list | wc -l; bm daemon stop
            """);
        Assert.Equal(
            [
                "137", $"{Box.Home}/w/photos-local", "~/w/photos-local/", "1  far  ~/net/photos1  (missing)",
                "bm: cannot reach: ~/net/photos1", "bm: cannot reach: ~/net", "bm: dropped 0 directories", "52",
            ],
            Box.Run("unshare", "-m", "sh", "script").Lines.Select(line => line.Split(';')[0]));
    }

    [RootFact]
    public void On_a_network_file_system_each_host_has_its_own_store()
    {
        Box.Run("gcc", "-shared", "-fPIC", "-o", "network.so", Machine.Repository + "/tests/Bookmarks.Tests/Faults/network.c").Ok();
        Box.Environment["LD_PRELOAD"] = Box.Home + "/network.so";
        Ran On(string host, string script) => Box.Run("unshare", "-u", "bash", "-c", $"hostname {host}; eval \"$(bm init bash)\"; {script}");
        On("two", "l").Ok();
        Assert.Contains("no bookmarks yet; ", On("one", "l 2>&1").Ok());
        On("one", "cd /usr; s mark").Ok();

        const string OtherMirror = "~/.local/share/bookmarks/hosts/one/bookmarks.txt";
        Assert.Contains($"no bookmarks yet on this host; another host's are in {OtherMirror},", On("two", "l 2>&1").Ok());
        Assert.Equal("/usr", On("two", $"bm import bookmarks {OtherMirror} >/dev/null && p mark && d mark >/dev/null").Ok());
        On("two", "cd /etc; s mark").Ok();

        Assert.Equal(("/usr\n/usr", "/etc\n/etc"), (On("one", "p mark; bm query --list").Ok(), On("two", "p mark; bm query --list").Ok()));
        Assert.Equal(2, Box.Daemons.Count);
        Assert.False(File.Exists(Box.Database) || Directory.Exists(Box.Data + "/journal"));
        Assert.All(["one", "two"], host => On(host, "bm daemon stop").Ok());
    }

    [RootFact]
    public void Jumps_work_under_a_limit_that_allows_no_further_thread()
    {
        const int unusedUser = 64_003;
        string[] places = [Box.Dir("w/visited"), Box.Dir("w/discovered")];
        HandOver(Box, unusedUser);

        // One for sh, and three that bm cannot do without: its own, the finalizer, and the timer of the SQLite library.
        var ran = As(Box, unusedUser, "exec prlimit --nproc=4 sh -c 'bm visit w/visited && bm jump visited && bm jump discovered'");
        Assert.Equal(string.Join('\n', places), ran.Ok());
        Assert.Empty(Box.Daemons);
    }

    private static string[] Becoming(int user) => [$"--reuid={user}", $"--regid={user}", "--clear-groups"];

    private static Ran As(Sandbox box, int user, string script) => box.Run("setpriv", [.. Becoming(user), "sh", "-c", script]);

    /// <summary>Gives the home to its owner, with a copy of bm that anyone can run.</summary>
    private static void HandOver(Sandbox box, int owner = Owner)
    {
        box.Bash($"cp -r {Machine.Published} {box.Root}/bin; chmod -R a+rX {box.Root}; chown -R {owner}:{owner} {box.Home}").Ok();
        box.Environment["PATH"] = box.Environment["PATH"].Replace(Machine.Published, box.Root + "/bin");
    }
}
