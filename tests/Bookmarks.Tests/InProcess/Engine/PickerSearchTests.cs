namespace Bookmarks.Tests.InProcess;

/// <summary>The matches that the picker has and a jump has not.</summary>
public class PickerSearchTests : InProcessTest
{
    [Theory]
    [InlineData("tmplreact")]
    [InlineData("react-ts vite")]
    [InlineData("cv/tmplreact")]
    public void Loose_and_reordered_words_find_a_new_folder_but_do_not_jump_to_it(string typed)
    {
        Me.Dirs("create-vite/template-react-ts/src create-vite/template-vue");
        Assert.Equal(["create-vite/template-react-ts"], Me.Offers(typed));
        Assert.Contains("no match", Me.Fails(typed));
    }

    [Fact]
    public void A_new_folder_comes_before_a_known_place_only_if_it_skips_fewer_letters()
    {
        Me.Dirs("template-react site/template-react temp/long/reading/contracts");
        Me.Cd("temp/long/reading/contracts");
        Me.Given("site/template-react=5");
        Me.Cd(".");
        Assert.Equal(["site/template-react", "template-react", "temp/long/reading/contracts"], Me.Offers("tmplreact"));
    }

    [Theory]
    [InlineData("api !old", "new/api work/api")]
    [InlineData("!OLD api !new", "work/api")]
    [InlineData("api !", "new/api old/api older/api work/api")]
    [InlineData("api !home", "new/api old/api older/api work/api")]
    public void A_word_after_an_exclamation_mark_leaves_known_and_new_folders_out(string typed, string expected)
    {
        Me.Dirs("work/api old/api new/api older/api");
        Me.Cd("work/api");
        Me.Cd("old/api");
        Me.Cd(".");
        Assert.Equal(expected.Split(' '), Me.Offers(typed).Where(path => path.EndsWith("api", StringComparison.Ordinal)).Order());
    }

    [Theory]
    [InlineData("!inbox", "!inbox mail/!inbox old/!inbox")]
    [InlineData("mail !in", "mail/!inbox")]
    [InlineData("!inbox !old", "!inbox mail/!inbox")]
    [InlineData("!inbox$", "!inbox mail/!inbox old/!inbox")]
    [InlineData("api !inbox", "work/api")]
    public void An_exclamation_mark_is_a_letter_where_a_known_place_matches_it(string typed, string expected)
    {
        Me.Given("!inbox=1 mail/!inbox=1 old/!inbox=1 work/api=1 inbox/api=1");
        Assert.Equal(expected.Split(' '), Me.Offers(typed).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_scan_is_repeated_only_when_it_is_older_than_the_request_allows()
    {
        Assert.Empty(Me.Query("billing"));
        Me.Dirs("work/billing");
        Me.Pass(seconds: 2);
        Assert.Empty(Me.Query("billing", request => request.ScanMaxAge = 3000));
        Assert.Single(Me.Query("billing", request => request.ScanMaxAge = 1000));
    }

    [Fact]
    public void A_jump_reads_an_exclamation_mark_as_part_of_the_name()
    {
        Me.Dirs("mail/!inbox");
        Assert.Equal("mail/!inbox", Me.Ask("!inbox"));
    }
}
