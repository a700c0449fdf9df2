using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;
using Bookmarks.Storage;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Tests.InProcess;

/// <summary>Power cuts, restored copies of the data directory, files changed by sync tools, and the user's own backups.</summary>
public class RecoveryTests : InProcessTest
{
    private const string Data = ".local/share/bookmarks";

    private UserBackups Backups => new(Me.Coordinator);

    [Theory]
    [InlineData("truncate -s -1000 journal/moves")]
    [InlineData("truncate -s -1000 journal/moves; truncate -s +1000 journal/moves")]
    [InlineData(": >journal/moves")]
    [InlineData("rm -r journal")]
    public void A_journal_that_lost_its_end_counts_nothing_twice(string loss)
    {
        Me.Given("a=100");
        Me.RunMaintenance();
        Me.Crash(() => Me.Sh($"cd {Data}; {loss}"));
        Assert.Equal("a=100", Me.Visits());
        Me.Pass(60);
        Me.Given("a=3");
        Assert.Equal("a=103", Me.Visits());
    }

    [Fact]
    public void A_journal_that_was_copied_before_the_database_counts_nothing_twice()
    {
        Me.Given("a=50");
        Me.Sh($"cp -r {Data}/journal early");
        Me.Given("a=5000");
        Me.RunMaintenance();
        Me.RunMaintenance();
        Me.Crash(() => Me.Sh($"rm -r {Data}/journal; mv early {Data}/journal"));
        Assert.Equal("a=5050", Me.Visits());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_copy_that_is_put_back_holds_what_it_held(bool whileOpen)
    {
        Me.Given("a=3");
        Me.Save("kept", "a");
        Me.Sh($"cp -a {Data} copy; rm copy/*-wal copy/*-shm");
        Me.Api.Remove(new RemoveRequest { Names = ["kept"] });
        Me.Given("b=2");
        Me.RunMaintenance();

        void PutBack() => Me.Sh($"cp -r copy/. {Data}");
        if (whileOpen)
            PutBack();
        else
            Me.Crash(PutBack);
        Assert.Equal(("kept=a", "a=3"), (Me.Bookmarks(), Me.Visits()));
    }

    [Fact]
    public void Another_machines_mirror_is_set_aside_and_costs_nothing()
    {
        using var other = new Person();
        for (var i = 0; i < 5; i++)
            other.Save($"theirs{i}", "b");
        Me.Save("first", "a");
        Me.Save("second", "a");

        Me.Crash(() => File.Copy(other.Data + "/bookmarks.txt", Me.Data + "/bookmarks.txt", overwrite: true));
        Assert.Equal("first=a second=a", Me.Bookmarks());
        Assert.Contains("changed from outside", Me.Notices());
        Assert.Contains("theirs4", Me.Stored());
        Me.Undo();
        Assert.Equal("first=a", Me.Bookmarks());
    }

    [Fact]
    public void A_mirror_that_is_a_symlink_stays_one()
    {
        Me.Save("first", "a");
        Me.Sh($"mv {Data}/bookmarks.txt synced.txt; ln -s \"$PWD/synced.txt\" {Data}/bookmarks.txt");
        Me.Save("second", "a");
        Assert.NotNull(new FileInfo(Me.Data + "/bookmarks.txt").LinkTarget);
        Assert.Contains("second", File.ReadAllText(Me.At("synced.txt")));
    }

    [Theory]
    [InlineData("", "mark=a", "from the spare copy")]
    [InlineData("rm -r backups", "", "are lost")]
    public void When_database_and_mirror_are_emptied_the_notice_says_what_was_lost(string also, string left, string message)
    {
        Me.Save("mark", "a");
        Me.Crash(() => Me.Sh($"cd {Data}; : >bookmarks.db; : >bookmarks.txt; {also}"));
        Assert.Equal(left, Me.Bookmarks());
        Assert.Contains(message, Me.Notices());
    }

    [Fact]
    public void One_visit_dated_far_ahead_fades_nothing()
    {
        Me.Given("w/app-busy=30 w/app-quiet=10");
        Me.Api.Visit(new VisitRequest { Path = Me.At("w/app-busy"), At = Me.Now + (10 * 365 * 86_400.0) });
        Me.Given("w/app-quiet=1");
        Assert.Equal("w/app-busy", Me.Ask("app"));
    }

    [Fact]
    public void Paths_still_work_under_a_newer_database()
    {
        Me.Save("mark", "a");
        Me.Cd("a/b");
        Me.Crash(() =>
        {
            using var database = new Database(Me.Data + "/bookmarks.db", SqliteOpenMode.ReadWrite);
            database.Script("PRAGMA user_version = 99");
        });
        Assert.Equal(["/tmp", "a", "a", ""], [Me.Ask("/tmp"), Me.Ask(".."), Me.Ask("-u"), Me.Ask("-")]);
        Assert.Contains("newer bm", Me.Fails("mark"));
    }

    [Fact]
    public void A_restore_keeps_what_it_replaces()
    {
        Me.Given("a=3");
        Me.Save("old", "a");
        Assert.Equal(new BackupContents(Bookmarks: 1, Directories: 1), Backups.Write(Me.At("backup.db")));
        Me.Given("b=2");
        Me.Save("new", "b");

        var (_, replaced) = Backups.Restore(Me.At("backup.db"));
        Me.Crash();
        Assert.Equal(("old=a", "a=3"), (Me.Bookmarks(), Me.Visits()));
        Backups.Restore(replaced);
        Assert.Equal(("new=b old=a", "a=3 b=2"), (Me.Bookmarks(), Me.Visits()));
    }

    [Theory]
    [InlineData("rm backup.db")]
    [InlineData(": >backup.db")]
    [InlineData("echo some notes >backup.db")]
    [InlineData("truncate -s -100 backup.db")]
    [InlineData("truncate -s 8192 backup.db")]
    [InlineData("rm backup.db; mkdir backup.db")]
    [InlineData("rm backup.db; python3 -c 'import sqlite3; sqlite3.connect(\"backup.db\").execute(\"create table t (a)\")'")]
    public void A_wrong_or_cut_off_backup_changes_nothing(string spoiling)
    {
        Me.Save("old", "a");
        Backups.Write(Me.At("backup.db"));
        Me.Save("new", "b");
        Me.Sh(spoiling);
        Assert.StartsWith($"cannot restore {Me.At("backup.db")}: ", Assert.Throws<BookmarksException>(() => Backups.Restore(Me.At("backup.db"))).Message);
        Assert.Equal("new=b old=a", Me.Bookmarks());
    }

    [Fact]
    public void A_backup_overwrites_only_an_earlier_backup()
    {
        Me.Save("mark", "a");
        Backups.Write(Me.At("backup.db"));
        Backups.Write(Me.At("backup.db"));
        var notes = Me.Write("notes.txt", "mine");
        Assert.Throws<BookmarksException>(() => Backups.Write(notes));
        Assert.Equal("mine", File.ReadAllText(notes));
    }

    [Fact]
    public void A_database_of_the_first_release_can_be_restored()
    {
        File.Copy(Machine.Fixture("store-v1/bookmarks.db"), Me.At("old.db"));
        var (restored, _) = Backups.Restore(Me.At("old.db"));
        Assert.NotEqual(0, restored.Bookmarks);
        Assert.Equal(restored.Bookmarks, Me.Coordinator.Read(state => state.Bookmarks.Count(bookmark => bookmark.Session == "")));
    }

    [Fact]
    public void A_bookmark_of_the_first_release_gets_its_identity_when_next_seen()
    {
        Me.Crash(() =>
        {
            Me.Locations.Prepare();
            using var database = new Database(Me.Data + "/bookmarks.db", SqliteOpenMode.ReadWriteCreate);
            Schema.Migrate(database, "", [Schema.Migrations[0]]);
            database.Execute("INSERT INTO bookmarks (name, session, path, is_default, created) VALUES ('shop', '', $1, 0, 1)", Me.Dir("w/shop"));
        });
        Me.Cd("w/shop");
        Me.Work();
        Me.RunMaintenance();
        Me.Crash(() => Me.Sh("mv w/shop w/store"));
        Assert.Equal("w/store", Me.Ask("shop"));
    }
}
