using Bookmarks.Core;
using Bookmarks.Storage;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Tests.Faults;

public class StoreFaultTests : Sandboxed
{
    [Theory]
    [InlineData(": >bookmarks.db", false)]
    [InlineData(": >bookmarks.db", true)]
    [InlineData("echo garbage garbage garbage | dd of=bookmarks.db conv=notrunc", false)]
    [InlineData("echo garbage garbage garbage | dd of=bookmarks.db conv=notrunc", true)]
    [InlineData("yes | dd of=bookmarks.db bs=4096 seek=2 count=8 iflag=fullblock conv=notrunc", false)]
    [InlineData("truncate -s 6000 bookmarks.db; echo garbage >backups/backup-99.db", false)]
    public void Damage_is_set_aside_and_costs_no_bookmark(string damage, bool whileRunning)
    {
        // Imported history is in no journal, so only a backup can bring it back.
        Box.Bm("import", "z", Box.Write("z", $"{Box.Dir("w/imported")}|7|1700000000")).Ok();
        Box.Bm("add", "removed").Ok();
        Box.Bm("daemon", "stop").Ok();
        Box.Visit(("w/recent", 3));
        Box.Bm("add", "latest", "w", "--note", "a\tnote").Ok();
        Box.Bm("rm", "removed").Ok();
        var before = Box.Bm("list").Ok();
        if (!whileRunning)
            Box.Bm("daemon", "stop").Ok();
        Box.Bash($"cd {Box.Data}; {damage}").Ok();

        var first = Box.Bm("list");
        Assert.Equal(before, first.Ok());
        Assert.Contains("the database was damaged", Assert.Single(first.Err.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Equal("", Box.Bm("list").Err);
        Assert.Equal(new Dictionary<string, long> { [Box.Home + "/w/imported"] = 7, [Box.Home + "/w/recent"] = 3 }, Box.Visits());
        Assert.Single(Directory.GetFiles(Box.Data + "/damaged", "bookmarks.db", SearchOption.AllDirectories));
    }

    [Fact]
    public void Bookmarks_survive_the_loss_of_either_copy()
    {
        Box.Bm("add", "mark").Ok();
        foreach (var damage in new[] { "echo garbage >bookmarks.txt", "rm -rf bookmarks.db* backups" })
        {
            Box.Kill();
            Box.Bash($"cd {Box.Data}; {damage}").Ok();
            Assert.Equal(["mark"], Box.Bookmarks().Keys);
        }
    }

    [RootFact]
    public void A_full_disk_keeps_the_hook_quiet_and_jumps_working()
    {
        Box.Write("script", """
            mkdir -p disk w/before w/during .local/share/fish/generated_completions; mount -t tmpfs -o size=2m none disk; export BM_DATA_DIR=$HOME/disk/data
            bm add kept w/before 2>/dev/null; bm visit w/before; bm daemon stop; bm daemon start
            cat /dev/zero >disk/filler 2>/dev/null
            bash --norc -ic 'eval "$(bm init bash)"; cd w/during; eval "$PROMPT_COMMAND"' 2>&1 | grep -Ev 'job control|process group'
            zsh -fic 'eval "$(bm init zsh)"; cd w/during'
            fish -ic 'bm init fish | source; cd w/during'
            pwsh -NoProfile -c 'bm init powershell | Out-String | iex; cd /usr'
            try() { cat /dev/zero >>disk/filler 2>/dev/null; bm jump before; bm jump during; bm add lost 2>&1 | grep -Eci 'cannot save.*(full|space)'; }
            try
            bm daemon stop; try
            rm disk/filler
            bm add after w 2>/dev/null; bm list; bm query --json during | grep -o '"visits":[0-9]*'; bm daemon stop
            """);
        var attempt = $"{Box.Home}/w/before\n{Box.Home}/w/during\n1\n";
        Assert.Equal(new Ran(0, $"{attempt}{attempt}1  after  ~/w\n2  kept   ~/w/before\n\"visits\":3\n", ""), Box.Run("unshare", "-m", "sh", "script"));
    }

    [Fact]
    public void A_newer_database_is_refused_by_name_and_left_untouched()
    {
        Box.Bm("add", "mark").Ok();
        Box.Bm("daemon", "stop").Ok();
        using (var database = new Database(Box.Database, SqliteOpenMode.ReadWrite))
            database.Script("PRAGMA user_version = 99");
        var before = File.ReadAllBytes(Box.Database);

        Box.Bm("list").Fails(1, $"{Box.Database} has format 99");
        Box.Bm("add", "other").Fails(1, "newer bm");
        Box.Bm("daemon", "stop").Ok();
        Assert.Equal(before, File.ReadAllBytes(Box.Database));
    }

    [Fact]
    public void Every_format_of_version_1_opens_whole()
    {
        Directory.CreateDirectory(Box.Data);
        Box.Run("cp", "-r", Machine.Fixture("store-v1") + "/.", Box.Data).Ok();

        // A rejected place had no weight, and is no evidence now.
        var expected = string.Concat(File.ReadLines(Machine.Fixture("export-v1.txt")).Where(line => !line.Contains("\trejected\t")).Select(line => line + "\n"));
        Assert.Equal(expected, Box.Bm("export").Out);
        Assert.Contains("saved removed: /var", Box.Bm("undo").Err);

        using var elsewhere = new Sandbox();
        elsewhere.Bm("import", "bookmarks", Machine.Fixture("export-v1.txt")).Ok();
        Assert.Equal(expected, elsewhere.Bm("export").Out);

        using var onlyCopy = new Sandbox();
        File.Copy(Machine.Fixture("store-v1/bookmarks.txt"), Directory.CreateDirectory(onlyCopy.Data).FullName + "/bookmarks.txt");
        Assert.Equal(elsewhere.Bookmarks(), onlyCopy.Bookmarks());
    }

    [Fact]
    public void A_database_of_version_2_opens_whole()
    {
        Directory.CreateDirectory(Box.Data);
        Box.Run("cp", "-r", Machine.Fixture("store-v2") + "/.", Box.Data).Ok();
        Assert.Equal(new Ran(0, "1  lib  /usr/lib  a note\n", ""), Box.Bm("list"));
        Assert.Equal(new Dictionary<string, long> { ["/usr/lib"] = 2 }, Box.Visits());
        Box.Bm("undo").Ok();
        Assert.Equal(("/usr/share", 2), (Box.Bookmarks()["lib"], Box.Visits()["/usr/share"]));
    }

    [Fact]
    public void Migrations_run_once_in_order_and_all_or_none()
    {
        using var database = new Database(Box.Root + "/test.db", SqliteOpenMode.ReadWriteCreate);
        string[] steps = ["CREATE TABLE t (a)", "INSERT INTO t VALUES (1)", "INSERT INTO t VALUES (2)"];
        Schema.Migrate(database, "test.db", steps[..2]);
        Assert.Throws<SqliteException>(() => Schema.Migrate(database, "test.db", [.. steps, "nonsense"]));
        Assert.Equal((2, 1), (database.Number("PRAGMA user_version"), database.Number("SELECT sum(a) FROM t")));
        Schema.Migrate(database, "test.db", steps);
        Assert.Equal((3, 3), (database.Number("PRAGMA user_version"), database.Number("SELECT sum(a) FROM t")));
    }

    [Fact]
    public void Garbage_in_the_journal_or_its_loss_hides_no_later_visit()
    {
        Box.Visit("w/a");
        var garbage = new byte[100_000];
        new Random(1).NextBytes(garbage);
        var torn = JournalRecord.Encode(new NavigationEvent(NavigationKind.Visit, 1, "s", "", "/torn"))[..^3];
        Platform.Files.AppendAtomically(Box.Data + "/journal/moves", [.. garbage, .. torn]);
        Box.Visit("w/b");
        Assert.Equal(2, Box.Visits().Count);
        Directory.Delete(Box.Data + "/journal", recursive: true);
        Box.Visit("w/c");
        Assert.Equal([1, 1, 1], Box.Visits().Values);
    }

    [Fact]
    public void An_excluded_tree_is_neither_stored_nor_offered()
    {
        Box.Visit("w/later-hidden", "w/open");
        Box.Config("exclude = [\"~/priv*\", \"node_modules\", \"~/w/later-hidden/**\"]");
        using (var sh = new Tmux(Box, "bash"))
            Array.ForEach([Box.Dir("private/diary"), Box.Dir("w/node_modules/diary"), Box.Dir("w/open")], sh.Cd);
        Box.Visit("private/diary");

        Assert.Equal([Box.Home + "/w/open"], Box.Visits().Keys);
        Box.Bm("jump", "hidden").Fails(1, "no match");
        Box.Bm("daemon", "stop").Ok();
        Assert.DoesNotContain("diary", Box.Stored());
    }

    [Theory]
    [InlineData("echo = true\nroots = [", "line 2")]
    [InlineData("\nexclud = []", "line 2: unknown key exclud")]
    [InlineData("exclude = \"x\"", "line 1: exclude must be a list")]
    [InlineData("\n\nexclude = [\"[a\"]", "line 3: invalid pattern")]
    public void A_broken_config_is_named_and_the_last_good_one_holds(string broken, string message)
    {
        var path = Box.Config("\uFEFFexclude = [\"secret\"]\r\n");
        Box.Visit("w/place");
        Box.Bm("add", "mark").Ok();
        Box.Kill();
        Box.Config(broken);
        Box.Visit("w/secret");

        var jump = Box.Bm("jump", "place");
        Assert.Equal(Box.Home + "/w/place", jump.Ok());
        Assert.Contains($"{path}, {message}", jump.Err);
        Assert.Single(Box.Visits());
    }

    [Fact]
    public void Ranking_stays_sane_after_the_clock_is_set_back()
    {
        using var rpc = Box.Connect();
        for (var i = 0; i < 5; i++)
            rpc.Result("visit", new { path = Box.Dir("w/app-then"), at = DateTimeOffset.UtcNow.AddYears(1).ToUnixTimeSeconds() });
        Box.Visit(("w/app-once", 1));
        Assert.Equal(Box.Home + "/w/app-then", Box.Bm("query", "app").Ok());
        Box.Visit(("w/app-busy", 20));
        Assert.Equal(Box.Home + "/w/app-busy", Box.Bm("query", "app").Ok());
    }

    [Fact]
    public void A_year_of_heavy_use_stays_small()
    {
        const int days = 365, shellsADay = 10, movesAShell = 50;
        var (random, start) = (new Random(3), DateTimeOffset.UtcNow.ToUnixTimeSeconds() - (days * 86_400));
        Box.Bm("daemon", "start").Ok();
        for (var shell = 0; shell < days * shellsADay; shell++)
        {
            var moves = new List<NavigationEvent>();
            for (var (i, from) = (0, ""); i < movesAShell; i++)
            {
                var place = (int)(5000 * Math.Pow(random.NextDouble(), 3));
                var path = $"/home/user/work/project-{place / 20}/src/module-{place}";
                var visit = new NavigationEvent(NavigationKind.Visit, start + (shell * 8640L) + (i * 60), $"{5_000_000 + shell}.1.bash", from, path);
                moves.AddRange(i % 3 == 0 ? [visit with { Kind = NavigationKind.Jump, Query = $"le-{place}" }, visit] : [visit]);
                from = visit.Path;
            }

            Journal.Append(Box.Data + "/journal", moves);
        }

        Assert.Equal(days * shellsADay * movesAShell, Box.Visits().Values.Sum());
        for (var restart = 0; restart < 2; restart++)
        {
            Box.Bm("daemon", "stop").Ok();
            Box.Bm("daemon", "start").Ok();
        }

        long Size(string folder) => Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Sum(file => new FileInfo(file).Length);
        Console.WriteLine($"after a year: database {new FileInfo(Box.Database).Length >> 10} KiB, all {Size(Box.Data) >> 10} KiB");
        Assert.InRange(Size(Box.Data + "/journal"), 0, 256 << 10);
        Assert.InRange(new FileInfo(Box.Database).Length, 1, 4 << 20);
        Assert.InRange(Size(Box.Data), 1, 16 << 20);
    }

    [Fact]
    public void The_log_is_bounded()
    {
        var log = new Platform.LogFile(Box.Dir("logs") + "/log", TimeProvider.System);
        for (var i = 0; i < 1000; i++)
            log.Write(new string('x', 1000));
        Assert.InRange(Directory.GetFiles(Box.Home + "/logs").Sum(file => new FileInfo(file).Length), 1, 2 * Platform.LogFile.LargestBytes);
    }
}
