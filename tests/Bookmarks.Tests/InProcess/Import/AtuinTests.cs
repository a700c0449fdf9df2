namespace Bookmarks.Tests.InProcess.Import;

public class AtuinTests : Importing
{
    private string Path => Scratch.Dir("odd ?#% name") + "/history.db";

    [Fact]
    public void A_visit_is_a_change_of_directory_within_one_session()
    {
        using var atuin = new AtuinDatabase(Path);
        string[] commands = ["a /usr", "b /etc", "a /usr", "b /etc", "a /etc", "a /usr", "b /etc"];
        foreach (var (index, command) in commands.Index())
            atuin.Ran(command[..1], command[2..], 1000 + index);

        var result = ReadAt("atuin", Path);
        Assert.Equal("/etc×2, /usr×2", Visits(result));
        Assert.Equal([1005, 1006], result.Snapshot.Directories.Select(record => record.LastVisit));
    }

    [Fact]
    public void Deleted_commands_and_unknown_or_vanished_directories_are_left_out()
    {
        using var atuin = new AtuinDatabase(Path);
        foreach (var directory in new[] { "/usr", "/etc", "unknown", Home + "/gone" })
            atuin.Ran("a", directory, 1000);
        atuin.Execute("ALTER TABLE history ADD COLUMN deleted_at integer; UPDATE history SET deleted_at = 1 WHERE cwd = '/etc'");
        Assert.Equal("/usr×1", Visits(ReadAt("atuin", Path)));
    }

    [Theory]
    [InlineData("box:me", "author = 'me', author_kind = 2", false)]
    [InlineData("box:pi", "author = 'pi', author_kind = 2", false)]
    [InlineData("box:me", "author = 'codex', author_kind = 1", true)]
    [InlineData("box:me", "author = 'codex', author_kind = NULL", false)]
    [InlineData("box:me", "author = 'codex', author_kind = 3", false)]
    [InlineData("box:me", "author = NULL, author_kind = 3", true)]
    [InlineData("box:me", "author = 'claude-code'", false)]
    [InlineData("box:me", "author = 'colleague'", true)]
    [InlineData("pi:me", "author = 'pi'", false)]
    [InlineData("box:pi", "author = 'pi'", true)]
    [InlineData("pi", "author = 'pi'", true)]
    [InlineData("pi:unknown-user", "author = 'pi'", true)]
    public void Commands_that_an_agent_ran_are_left_out(string hostname, string values, bool isImported)
    {
        using var atuin = new AtuinDatabase(Path);
        foreach (var (index, directory) in new[] { "/usr", "/etc", "/usr" }.Index())
            atuin.Ran("a", directory, 1000 + index);
        foreach (var value in values.Split(", "))
            atuin.Execute($"ALTER TABLE history ADD COLUMN {value.Split(' ')[0]}");
        atuin.Execute($"UPDATE history SET hostname = $1, {values} WHERE cwd = '/etc'", hostname);

        Assert.Equal(isImported ? "/usr×2, /etc×1" : "/usr×1", Visits(ReadAt("atuin", Path)));
    }

    [Fact]
    public void The_commands_are_not_read()
    {
        using var atuin = new AtuinDatabase(Path);
        atuin.Ran("a", "/usr", 1000);
        atuin.Execute("ALTER TABLE history DROP COLUMN command");
        Assert.Equal("/usr×1", Visits(ReadAt("atuin", Path)));
    }

    [Fact]
    public void Nothing_is_written_to_the_database_or_beside_it()
    {
        using (var atuin = new AtuinDatabase(Path))
            atuin.Ran("a", "/usr", 1000);
        var before = File.ReadAllBytes(Path);

        Assert.Equal("/usr×1", Visits(ReadAt("atuin", Path)));
        Assert.Equal(before, File.ReadAllBytes(Path));
        Assert.Equal([Path], Directory.GetFiles(Directory.GetParent(Path)!.FullName));
    }

    [Theory]
    [InlineData("", ".local/share/atuin/history.db")]
    [InlineData("db_path = \"~/mine.db\" # moved\n[sync]\nrecords = true", "mine.db")]
    [InlineData("# where\ndata_dir = '$HOME/data'", "data/history.db")]
    [InlineData("not toml [", ".local/share/atuin/history.db")]
    public void The_database_is_found_where_the_config_puts_it(string config, string place)
    {
        Scratch.Write(".config/atuin/config.toml", config);
        Assert.Equal(Scratch.Write(place, ""), Assert.Single(ImportSource.Named("atuin").Locate(Here)).Path);
    }
}
