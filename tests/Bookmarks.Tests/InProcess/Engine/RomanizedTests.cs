using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

/// <summary>Latin letters reach names in other scripts.</summary>
public class RomanizedTests : InProcessTest
{
    public static TheoryData<string, string> Names => new()
    {
        { "市场", "shichang" },
        { "документы", "dokumenty" },
        { "фильмы", "filmy" },
        { "новый", "novyy" },
        { "новыи\u0306", "novyy" },
        { "μουσική", "mousiki" },
        { "μουσικη\u0301", "mousiki" },
        { "한글", "hangeul" },
        { "\u1112\u1161\u11AB\u1100\u1173\u11AF", "hangeul" },
        { "しゃしん", "shashin" },
        { "きって", "kitte" },
        { "ファイル", "fairu" },
        { "テ\u3099ータ", "deta" },
        { "フ\u309Aロシ\u3099ェクト", "purojekuto" },
        { "音乐", "yinyue" },
        { "乐队", "ledui" },
        { "まっちゃ", "matcha" },
        { "Ευρώπη", "evropi" },
        { "写真", "xiezhen" },
        { "한국", "hangug" },
    };

    [Theory]
    [MemberData(nameof(Names))]
    public void A_spelling_reaches_a_new_folder_and_then_the_visited_one(string name, string typed)
    {
        Assert.Equal(typed, Folding.FoldToString(Romanization.Of(name)));
        Me.Dirs($"Documents {name}");

        Assert.Equal([name], Me.Offers(typed));
        Me.Jumps(typed, to: name);
        Assert.True(Me.Last.Announce);
        Me.Work();
        Me.Jumps(typed, to: name);
        Assert.True(Me.Last.Announce);
    }

    [Fact]
    public void Every_letter_has_a_spelling_without_a_slash()
    {
        var runes = Enumerable.Range(0x80, 0x20000).Where(Rune.IsValid).Select(code => new Rune(code));

        Assert.DoesNotContain('/', Romanization.Of(string.Concat(runes)));
    }

    [Fact]
    public void A_bookmark_is_reached_by_its_folder_and_by_its_name()
    {
        Me.Save("работа", "a/市场");

        Assert.Equal("a/市场", Me.Ask("shichang"));
        Assert.Equal("a/市场", Me.Ask("rabota"));
    }

    [Theory]
    [InlineData("proekty src", "проекты/src")]
    [InlineData("proekty/src", "проекты/src")]
    [InlineData("proekty dok", "проекты/документы")]
    [InlineData("проекты dok", "проекты/документы")]
    [InlineData("proekty док", "проекты/документы")]
    public void An_earlier_word_spells_a_parent(string typed, string place)
    {
        Me.Dirs("проекты/src проекты/документы");
        Me.Given("other/src=9 other/документы=9");
        Assert.Equal(place, Me.Ask(typed));

        Me.Given("проекты/src=3 проекты/документы=3 проекты-2/src=20 проекты-2/документы=20");
        Assert.Equal(place, Me.Ask(typed));
    }

    [Fact]
    public void A_spelling_ranks_below_a_match_as_typed()
    {
        Me.Given("документы=50 Documents=1");
        Me.Dir("downloads");

        Assert.Equal("Documents", Me.Offers("do")[0]);
        Assert.Contains("документы", Me.Offers("do"));
    }

    [Fact]
    public void A_spelling_ranks_above_a_typo()
    {
        Me.Given("dokumenti=50");
        Me.Dir("документы");

        Me.Jumps("dokumenty", to: "документы");
    }

    [Theory]
    [InlineData("dokumenty-old", 20)]
    [InlineData("mydokumenty", 1)]
    [InlineData("dokumenty-old/inner", 5)]
    public void A_whole_spelling_beats_part_of_a_name_as_a_whole_name_does(string weak, int visits)
    {
        Me.Given($"a/документы=5 b/{weak}={visits}");

        Assert.Equal(["a/документы", "b/" + weak.Split('/')[0]], Me.Offers("dokumenty").Take(2));
    }

    [Theory]
    [InlineData("sh")]
    [InlineData("shi")]
    public void Few_letters_ask_before_a_new_folder_but_not_before_a_known_one(string typed)
    {
        Me.Dir("市场");
        Assert.Equal(["市场"], Me.IsAsked(typed));

        Me.Given("市场=3");
        Me.Jumps(typed, to: "市场");
    }

    [Fact]
    public void A_missing_place_is_not_replaced_by_its_backup()
    {
        Me.Given("w/документы=20");
        Me.Sh("mkdir -p backup/документы; rm -r w");

        Assert.Contains("is missing", Me.Fails("dokumenty"));
    }

    [Fact]
    public void A_word_in_another_script_does_not_reach_one_that_sounds_the_same()
    {
        Me.Given("是=5 shi=5 市/是=5");

        Assert.Equal(["市"], Me.Query("市").Select(place => Me.Relative(place.Path)));
    }

    [Fact]
    public void Cd_and_literal_queries_match_only_as_typed()
    {
        Me.Given("a/документы=5");
        Me.MakeHabit("dokumenty", "a/документы");

        Me.Fails("dokumenty", asCd: true);
        Assert.Empty(Me.Query("dokumenty", request => request.LiteralOnly = true));
    }
}
