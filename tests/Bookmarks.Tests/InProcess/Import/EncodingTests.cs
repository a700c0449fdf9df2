using System.Text;
using System.Text.RegularExpressions;
using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess.Import;

public class EncodingTests : Importing
{
    public EncodingTests() => Scratch.Dir("café notes");

    [Theory]
    [MemberData(nameof(Samples.TextSources), MemberType = typeof(Samples))]
    public void Each_sample_gives_its_two_directories(string source)
    {
        var result = Read(source, Samples.For(source, Home));
        var visited = result.Snapshot.Directories.OrderByDescending(record => record.Weight).Select(record => record.Path);
        var marked = result.Snapshot.Bookmarks.Select(mark => mark.Path);
        Assert.Equal([source == "fasd" ? "/usr" : "/srv/app", Home + "/café notes"], visited.Concat(marked));
        Assert.Empty(result.Remarks());
    }

    [Theory]
    [MemberData(nameof(Samples.TextSources), MemberType = typeof(Samples))]
    public void How_a_file_was_saved_makes_no_difference(string source)
    {
        var text = Samples.For(source, Home);
        var withDecimalCommas = source is "jump" or "kde" ? text : Regex.Replace(text, @"(?<=\d)\.(?=\d)", ",");
        string[] spellings =
            ["\uFEFF" + text, text.Replace("\n", "\r\n"), text.Replace('\n', '\r'), $"\n{text}\n \n", text.TrimEnd(), withDecimalCommas];
        byte[][] wide =
            [Encoding.Unicode.GetBytes("\uFEFF" + text), Encoding.BigEndianUnicode.GetBytes(text), Encoding.UTF32.GetBytes("\uFEFF" + text)];

        var expected = Content(Read(source, text));
        Assert.All(spellings.Select(Encoding.UTF8.GetBytes).Concat(wide), variant => Assert.Equal(expected, Content(Read(source, variant))));
    }

    [Theory]
    [MemberData(nameof(Samples.TextSources), MemberType = typeof(Samples))]
    public void A_legacy_code_page_is_named_and_never_misread(string source)
    {
        var content = Encoding.Latin1.GetBytes(Samples.For(source, Home));
        var said = new List<string>();
        try
        {
            var result = Read(source, content);
            said.AddRange(result.Remarks());
            Assert.DoesNotContain("caf", BookmarksOf(result) + Visits(result));
        }
        catch (BookmarksException e)
        {
            said.Add(e.Message);
        }

        Assert.Contains("legacy code page", Assert.Single(said));
    }

    [Theory]
    [InlineData("z", "10\t/srv/app\n", "nothing in it has that format")]
    [InlineData("list", "/srv/app|1|2\n", "nothing in it has that format")]
    [InlineData("zshmarks", "/srv/app|1|2\n", "nothing in it has that format")]
    [InlineData("fzf-marks", "/srv/app|app\n", "nothing in it has that format")]
    [InlineData("ranger", "file:///srv/app\n", "nothing in it has that format")]
    [InlineData("gtk", "a:/srv/app\n", "nothing in it has that format")]
    [InlineData("nnn", "export EDITOR=vi\n", "nothing in it has that format")]
    [InlineData("zoxide", "some text here\n", "not a zoxide database")]
    [InlineData("atuin", "some text here\n", "not a readable Atuin database")]
    [InlineData("jump", """[{"Path":"/a",""", "truncated or not JSON")]
    [InlineData("vifm", """{"marks":{"a":{"dir":"/a"}""", "truncated or not JSON")]
    [InlineData("vifm", "a:/srv/app\n", "neither a vifminfo.json nor a vifminfo")]
    [InlineData("kde", """<xbel><bookmark href="file:///a"/><bookmark""", "truncated or not XML")]
    [InlineData("kde", "<html/>", "not XBEL")]
    [InlineData("kde", """<!DOCTYPE xbel [<!ENTITY a "b">]><xbel>&a;</xbel>""", "not XML")]
    [InlineData("mc", "ENTRY \"a\" URL \"/a\"\nENTRY \"b\" URL \"/b\n", "truncated")]
    [InlineData("fish-history", "cd /usr\n", "no '- cmd:' entries")]
    [InlineData("bookmarks", "bookmarks-export\t1\nbookmark\ta\t/a\t1\t-\n", "cut short")]
    [InlineData("bookmarks", "bookmarks-export\t2\nend\n", "upgrade bm")]
    public void A_wrong_file_is_refused_with_its_cause(string source, string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BookmarksException>(() => Read(source, text)).Message);

    private string Content(ImportResult result) => $"{BookmarksOf(result)}; {Visits(result)}; {string.Join(", ", result.Remarks())}";
}
