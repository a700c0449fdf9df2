using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>A command that replaces or erases keeps what it is about to lose, or refuses.</summary>
public class ReplacingTests : InProcessTest
{
    private string Backup => Me.Root + "/backup.db";

    private UserBackups Backups => new(Me.Coordinator);

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("other", "another store")]
    public void A_backup_is_not_replaced_by_another_store(string theirBookmark, string cause)
    {
        Me.Save("work", "w");
        Backups.Write(Backup);
        var before = File.ReadAllBytes(Backup);

        using var cron = new Person();
        if (theirBookmark != "")
            cron.Save(theirBookmark, "x");
        Assert.Contains(cause, Assert.Throws<BookmarksException>(() => new UserBackups(cron.Coordinator).Write(Backup)).Message);
        Assert.Equal(before, File.ReadAllBytes(Backup));
    }

    [Fact]
    public void A_machine_that_restored_a_backup_may_replace_it()
    {
        Me.Save("work", "w");
        Backups.Write(Backup);

        using var next = new Person();
        new UserBackups(next.Coordinator).Restore(Backup);
        next.Api.Rename(new RenameRequest { From = "work", To = "job" });
        Assert.Equal(1, new UserBackups(next.Coordinator).Write(Backup).Bookmarks);
    }

    [Fact]
    public void A_backup_that_holds_nothing_is_replaced()
    {
        using (var cron = new Person())
            new UserBackups(cron.Coordinator).Write(Backup);
        Me.Save("work", "w");
        Assert.Equal(1, Backups.Write(Backup).Bookmarks);
    }

    [Fact]
    public void A_database_that_was_copied_with_its_WAL_is_restored_whole()
    {
        Me.Given("a=2 b=1");
        Me.RunMaintenance();
        Me.Sh($"cp {Me.Data}/bookmarks.db {Backup}; cp {Me.Data}/bookmarks.db-wal {Backup}-wal; test -s {Backup}-wal");
        var wal = File.ReadAllBytes(Backup + "-wal");
        Me.Forget("a");

        Backups.Restore(Backup);
        Assert.Equal("a=2 b=1", Me.Visits());
        Assert.Equal(wal, File.ReadAllBytes(Backup + "-wal"));
    }

    [Fact]
    public void A_database_with_the_WAL_of_another_copy_is_refused()
    {
        Me.Given("a=1");
        Me.RunMaintenance();
        Me.Sh($"cp {Me.Data}/bookmarks.db-wal {Backup}-wal");
        Me.Save("work", "w");
        Me.Sh($"cp {Me.Data}/bookmarks.db {Backup}");
        Assert.Contains("another copy", Assert.Throws<BookmarksException>(() => Backups.Restore(Backup)).Message);
    }

    [Fact]
    public void Undo_after_a_restore_names_the_way_back_and_then_reaches_the_steps_of_the_backup()
    {
        Me.Save("work", "w");
        Backups.Write(Backup);
        Me.Save("later", "l");
        var (_, replaced) = Backups.Restore(Backup);

        Assert.Contains(Me.Relative(replaced), Assert.Single(Me.Undo().Skipped));
        Assert.Equal("work=w", Me.Bookmarks());
        Me.Undo();
        Assert.Equal("", Me.Bookmarks());
    }

    [Fact]
    public void The_second_undo_reaches_the_steps_of_a_backup_that_was_made_right_after_a_restore()
    {
        Me.Save("work", "w");
        for (var round = 0; round < 2; round++)
        {
            Backups.Write(Backup);
            Backups.Restore(Backup);
        }

        Me.Undo();
        Me.Undo();
        Assert.Equal("", Me.Bookmarks());
    }

    [Fact]
    public void Undo_after_forgetting_says_that_it_cannot_and_only_then_goes_further_back()
    {
        Me.Given("a=1 b=1");
        Me.Save("work", "w");
        Me.Forget("a");
        Me.Forget("b");
        Me.Crash();

        Assert.Contains("cannot undo the last change, which was 'bm forget'", Assert.Single(Me.Undo().Skipped));
        Assert.Equal("work=w", Me.Bookmarks());
        Me.Undo();
        Assert.Equal("", Me.Bookmarks());
    }

    [Fact]
    public void Bookmarks_that_a_sync_tool_replaces_are_set_aside_with_one_message()
    {
        using var other = new Person();
        Me.Save("shared", "s");
        Sync(Me, other);
        Me.Save("mine", "m");
        other.Save("theirs", "t");
        Sync(other, Me);

        Assert.DoesNotContain("mine", Me.Bookmarks());
        var notice = Assert.Single(Me.Notices().Split('\n'));
        Assert.Contains("lacks 1 bookmark saved here", notice);
        Assert.Contains("mine", File.ReadAllText(notice.Split("see ")[1].Split(',')[0]));

        Me.Crash();
        Me.Bookmarks();
        Assert.Equal("", Me.Notices());
    }

    [Fact]
    public void A_bookmark_that_the_other_machine_removed_is_not_reported_as_lost()
    {
        using var other = new Person();
        Me.Save("shared", "s");
        Sync(Me, other);
        other.Api.Remove(new RemoveRequest { Names = ["shared"] });
        Sync(other, Me);
        Assert.Equal(("", ""), (Me.Bookmarks(), Me.Notices()));
    }

    [Fact]
    public void A_removal_that_a_sync_tool_takes_back_is_reported()
    {
        using var other = new Person();
        Me.Save("shared", "s");
        Sync(Me, other);
        Me.Api.Remove(new RemoveRequest { Names = ["shared"] });
        other.Bookmarks();
        other.Sh($"touch {other.Data}/bookmarks.*");
        Sync(other, Me);

        Assert.Equal("shared=s", Me.Bookmarks());
        Assert.Contains("lacks the last changes made here", Me.Notices());
    }

    [Fact]
    public void A_checkpoint_asks_for_a_full_fsync()
    {
        Me.Save("work", "w");
        Assert.Equal(1, Me.Coordinator.Update(state => state.Store.Database.Number("PRAGMA checkpoint_fullfsync")));
    }

    /// <summary>Copies each file that is newer.</summary>
    private static void Sync(Person from, Person to)
    {
        from.Crash();
        to.Crash(() => from.Sh($"mkdir -p {to.Data}; cp -a {from.Data}/. {to.Root}/incoming; cp -au {to.Root}/incoming/. {to.Data}; rm -r {to.Root}/incoming"));
    }
}
