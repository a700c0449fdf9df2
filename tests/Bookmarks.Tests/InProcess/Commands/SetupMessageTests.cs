namespace Bookmarks.Tests.InProcess.Commands;

/// <summary><c>bm setup</c> says a thing once, and only what applies.</summary>
public class SetupMessageTests : VerbTest
{
    [Fact]
    public void The_first_run_names_all_files_in_one_line_and_teaches_the_commands()
    {
        var said = Setup();
        Assert.StartsWith("Put a bookmarks block in ~/.bashrc, ~/.zshrc, ", said);
        Assert.Contains("Open a new shell", said);
        Assert.DoesNotContain("bm import", said);
    }

    [Fact]
    public void A_run_that_changes_nothing_prints_one_line()
    {
        Box.Write(".z", "/srv|1|1\n");
        Setup();
        Assert.StartsWith("Already set up in ~/.bashrc, ~/.zshrc, ", Assert.Single(Setup().Split('\n')));
    }

    [Fact]
    public void Without_modifying_the_blocks_that_are_in_place_are_printed_too()
    {
        Setup();
        Assert.StartsWith("Already set up in ~/.bashrc:\n# >>> bookmarks >>>\n", Setup("--no-modify-rc"));
    }

    [Fact]
    public void A_new_choice_teaches_the_commands_again_and_does_not_repeat_the_import()
    {
        Box.Write(".z", "/srv|1|1\n");
        Assert.Contains("Found data of z:", Setup());
        var said = Setup("--cmd", "z");
        Assert.Contains("z -s demo", said);
        Assert.DoesNotContain("Found data", said);
    }

    [Fact]
    public void A_tool_with_data_in_two_places_is_named_once()
    {
        Box.Environment["NNN_BMS"] = "u:/usr";
        Box.Dir(".config/nnn/bookmarks");
        Assert.Contains("Found data of nnn:", Setup());
    }

    [Fact]
    public void Without_modifying_only_a_missing_block_is_to_be_added()
    {
        Setup();
        var rc = Box.Write(".zshrc", "# mine\n");
        var said = Setup("--no-modify-rc");
        Assert.Equal("Add to ~/.zshrc:", Assert.Single(said.Split('\n'), line => line.StartsWith("Add to", StringComparison.Ordinal)));
        Assert.Contains("Then open a new shell", said);
        Assert.Equal("# mine\n", File.ReadAllText(rc));
    }

    [Fact]
    public void Removing_without_modifying_names_the_files_that_still_have_a_block()
    {
        Setup();
        Assert.StartsWith("Take the bookmarks block out of ~/.bashrc, ", Setup("--remove", "--no-modify-rc"));
        Assert.StartsWith("Took the bookmarks block out of ~/.bashrc, ", Setup("--remove"));
    }

    [Theory]
    [InlineData("--no-key", "one-letter", "key")]
    [InlineData("--no-short", "key", "one-letter")]
    public void What_was_turned_off_is_not_mentioned(string flag, string mentioned, string absent)
    {
        var said = Setup(flag);
        Assert.Contains(mentioned, said);
        Assert.DoesNotContain(absent, said);
    }

    [Fact]
    public void Uninstalling_removes_the_rc_files_that_setup_made_and_leaves_a_program_that_it_did_not_install()
    {
        var own = Box.Write(".bashrc", "");
        Setup();
        Setup("--prefix", "elsewhere");

        var said = Box.Bm("uninstall").Ok();

        Assert.Equal((true, false), (File.Exists(own), File.Exists(Box.Home + "/.zshrc")));
        Assert.Contains("kept in ~/.local/share/bookmarks", said);
        Assert.Contains("The program stays", said);
    }

    [Fact]
    public void A_block_that_was_edited_is_kept_in_a_copy_that_is_named()
    {
        Setup();
        var edited = File.ReadAllText(Box.Home + "/.bashrc").Replace(RcText.Closing, "mine\n" + RcText.Closing);
        Box.Write(".bashrc", edited);
        var copy = Box.Bm("setup").Err.Split("; ~")[1].Split(' ')[0];
        Assert.Equal(edited, File.ReadAllText(Box.Home + copy));
    }

    [Fact]
    public void Without_any_shell_it_does_not_say_to_open_one()
    {
        Box.Environment["PATH"] = "/nowhere";
        Assert.Equal("No shell was found to set up. 'bm init --help' has the line to put in each shell's start-up file.", Setup());
    }

    [Fact]
    public void Another_home_leaves_the_files_in_a_shared_prefix_alone()
    {
        var prefix = Box.Root + "/shared";
        Setup("--prefix", prefix);
        var files = Machine.ReadAll(prefix);

        Box.Environment["HOME"] = Box.Dir("../other");
        Setup("--prefix", prefix, "--cmd", "z");
        Assert.Contains("$HOME/.local/lib/bookmarks/shell/bookmarks.bash", File.ReadAllText(Box.Root + "/other/.bashrc"));
        Setup("--prefix", prefix, "--remove");
        Assert.Equal(files, Machine.ReadAll(prefix));
    }

    [Fact]
    public void In_the_terminal_of_an_editor_the_block_goes_to_the_file_that_lasts()
    {
        Box.Environment["ZDOTDIR"] = Box.Dir("temporary");
        Box.Environment["USER_ZDOTDIR"] = Box.Home;
        Assert.Contains(" ~/.zshrc", Setup());
        Assert.Empty(Directory.GetFiles(Box.Home + "/temporary"));
    }

    private string Setup(params string[] flags) => Box.Bm(["setup", .. flags]).Ok();
}
