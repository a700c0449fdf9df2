using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess.Import;

public class BookmarkReaderTests : Importing
{
    [Theory]
    [InlineData("$HOME/shop", "shop=~/shop")]
    [InlineData("${HOME}/shop", "shop=~/shop")]
    [InlineData("$WORK/shop", "shop=/srv/work/shop")]
    [InlineData("%WORK%/shop", "shop=/srv/work/shop")]
    [InlineData("file:///srv/my%20shop+1", "my shop+1=/srv/my shop+1")]
    [InlineData("FILE://localhost/srv/shop/", "shop=/srv/shop")]
    [InlineData("file:/srv/shop", "shop=/srv/shop")]
    [InlineData("\"/srv/my shop\"", "my shop=/srv/my shop")]
    [InlineData(@"~/two\ words", "two words=~/two words")]
    [InlineData("/srv/a$HOME%20b", "a$HOME%20b=/srv/a$HOME%20b")]
    [InlineData("/srv/shop  ", "shop=/srv/shop")]
    public void A_list_takes_the_usual_spellings_of_a_path(string line, string expected)
    {
        Variables["WORK"] = "/srv/work";
        Scratch.Dir("two words");
        Assert.Equal(expected, BookmarksOf(Read("list", line)));
    }

    [Theory]
    [InlineData("wd", "shop:$HOME/shop")]
    [InlineData("mc", "ENTRY \"shop\" URL \"file://<home>/shop\"")]
    [InlineData("fzf-marks", "shop : ~/shop")]
    [InlineData("zshmarks", "~/shop|shop")]
    public void Other_formats_take_those_spellings_too(string source, string line) => Assert.Equal("shop=~/shop", BookmarksOf(Read(source, line)));

    [Theory]
    [InlineData("list", "/a\n$NOBODY/shop", "line 2: the path starts with a variable that has no fixed value here")]
    [InlineData("list", "/a\n$PWD/shop", "line 2: the path starts with a variable that has no fixed value here")]
    [InlineData("list", "/a\nfile://elsewhere/shop", "line 2: the location is remote")]
    [InlineData("list", "/a\n/etc/passwd", "line 2: it leads to a file")]
    [InlineData("gtk", "sftp://ann:secret@host/srv Server\nfile:///a", "line 1: the location is remote")]
    [InlineData("kde", """<xbel><bookmark href="file:///a"/><bookmark href="smb://nas/x"/></xbel>""", "place 2: the location is remote")]
    [InlineData("wd", "a:/a\nb:", "line 2: the path is missing")]
    [InlineData("zshmarks", "/a|a\n/b|b|remark", "line 2: expected path|name")]
    [InlineData("nnn", "a:/a;long:/b", "pair 2: expected one character")]
    public void What_is_no_local_directory_is_reported_by_its_place_alone(string source, string text, string report)
    {
        Variables["PWD"] = "/srv";
        var result = Read(source, text);
        Assert.Equal("a=/a", BookmarksOf(result));
        Assert.StartsWith("skipped ~/input, " + report, Assert.Single(result.Remarks()));
    }

    [Fact]
    public void A_sidebar_of_only_remote_places_is_still_the_right_file() => Assert.Equal(1, Read("gtk", "smb://nas/share\n").Skipped);

    [Theory]
    [InlineData("/srv/video/#shots", true)]
    [InlineData("/srv/#sh/notes", true)]
    [InlineData("/srv/c#/#1: intro", true)]
    [InlineData("<home>/#ftp:old", true)]
    [InlineData("/#sh:host/dir", false)]
    [InlineData("/#ftp:ann@host", false)]
    [InlineData("/sh://host/dir", false)]
    [InlineData("sftp://host/dir", false)]
    [InlineData("/srv/a.tar#utar/dir", false)]
    [InlineData("/srv/a.zip/uzip://dir", false)]
    public void Only_the_virtual_file_systems_of_mc_are_remote(string location, bool isLocal)
    {
        Scratch.Dir("#ftp:old");
        Assert.Equal(isLocal ? 1 : 0, Read("mc", $"ENTRY \"a\" URL \"{location}\"").Snapshot.Bookmarks.Count);
        Assert.Equal(isLocal ? 1 : 0, Read("bookmarks.sh", $"\"a\" \"\" \"{location}\"").Snapshot.Bookmarks.Count);
    }

    [Theory]
    [InlineData("wd", "go/api:/one\ngo_api:/two")]
    [InlineData("wd", "go_api:/two\ngo/api:/one")]
    [InlineData("jump", """{"go/api":"/one","go_api":"/two"}""")]
    public void Two_names_that_become_one_are_reported_and_the_exact_one_stays(string source, string text)
    {
        var result = Read(source, text);
        Assert.Equal("go_api=/two", BookmarksOf(result));
        Assert.Equal([$"name clash: go_api stays /two; in {source} go/api, which would get that name, is /one"], result.Remarks());
    }

    [Fact]
    public void Deleting_a_name_spares_one_that_is_mended_to_it() =>
        Assert.Equal("a_b=/one", BookmarksOf(Read("bookmarks.sh", "\"a/b\" \"\" \"/one\"\n<deleted> \"a_b\"")));

    [Theory]
    [InlineData("gtk", "file:///a/docs\nfile:///b/x docs", "a-docs=/a/docs, docs=/b/x")]
    [InlineData("gtk", "file:///a/one Work\nfile:///a/two Work", "Work=/a/one, two=/a/two")]
    [InlineData("gtk", "file:///a/one\nfile:///a/one/\nfile:///", "one=/a/one, root=/")]
    [InlineData("fzf-marks", "api : /a/api\napi : /b/api", "api=/a/api, b-api=/b/api")]
    [InlineData("zshmarks", "/a/one|x\n/a/two|x", "x=/a/one, two=/a/two")]
    [InlineData("list", "/a/one # a note\n'/a/two'  # another\n/a/C #1", "one=/a/one, two=/a/two, C #1=/a/C #1")]
    [InlineData("lf", "~:/a/one\n.:/a/two", "one=/a/one, two=/a/two")]
    public void A_place_whose_label_is_missing_or_taken_is_named_after_its_folder(string source, string text, string expected) =>
        Assert.Equal(expected, BookmarksOf(Read(source, text)));

    [Fact]
    public void A_made_up_name_gives_way_to_one_in_use()
    {
        var result = Read("gtk", "file:///srv/app\nfile:///other srv-app\nfile:///a/mine mine");
        var added = Import(result, existing: [new Bookmark("app", "/opt/app"), new Bookmark("mine", "/mine")]);
        Assert.Equal(["/srv/app", "/other"], added.Select(bookmark => bookmark.Path).OrderDescending());
        Assert.StartsWith("name clash: mine stays /mine", Assert.Single(result.Remarks()));
    }

    [Fact]
    public void A_path_of_zshmarks_may_hold_a_bar_if_it_is_there()
    {
        Scratch.Dir("in|out");
        Assert.Equal("mine=~/in|out", BookmarksOf(Read("zshmarks", "$HOME/in|out|mine")));
    }

    [Fact]
    public void A_place_that_has_a_bookmark_gets_no_made_up_one() =>
        Assert.Empty(Read("gtk", "file:///srv/app").BookmarksFor(new BookmarkSet([new Bookmark("mine", "/srv/app")], "")));

    [Theory]
    [InlineData("ranger", "a:/old\n':/last\na:/x:y\nA:/b", "a=/x:y, A=/b")]
    [InlineData("ranger", "':/last", "")]
    [InlineData("lf", " :/a/blank\nb:/b", "space=/a/blank, b=/b")]
    [InlineData("lf", "# mine\n#:/hash\n':/last", "#=/hash")]
    [InlineData("fzf-marks", "a : b : /x : y\n#shots : /#shots", "a : b=/x : y, #shots=/#shots")]
    [InlineData("zshmarks", "/srv/app | my name", "my name=/srv/app")]
    [InlineData("vifm", """{"marks":{"'":{"dir":"/last"},"h":{"dir":"/h/","file":"x"}},"bmarks":{"/gone":{"tags":""}}}""", "h=/h")]
    [InlineData("vifm", "# Marks:\n'h\n\t/h\n\t..\n1700000000\n\nb/srv/app/\n\tone,two\n\t1700000000\nd/seen\n\tfile\n0\n", "h=/h, one=/srv/app")]
    [InlineData("kde", """<xbel><bookmark href="file:///a"><info><metadata><IsHidden>true</IsHidden></metadata></info></bookmark></xbel>""", "")]
    [InlineData("kde", """<xbel><folder><bookmark href="file:///a%26b"><title>R&amp;D</title></bookmark></folder></xbel>""", "R&D=/a&b")]
    [InlineData("nnn", "NNN_BMS='a:~/a'\nNNN_BMS+=';b:/b'\nexport NNN_BMS=\"$NNN_BMS;c:/c\"", "a=~/a, b=/b, c=/c")]
    [InlineData("nnn", "set -gx NNN_BMS \"a:$HOME/a\"", "a=~/a")]
    public void Each_format_is_read_as_its_tool_reads_it(string source, string text, string expected)
    {
        var result = Read(source, text);
        Assert.Equal(expected, BookmarksOf(result));
        Assert.Empty(result.Remarks());
    }

    [Fact]
    public void Nnn_gives_its_variable_and_its_links()
    {
        Variables["NNN_BMS"] = "d:~/My Docs;u:/srv/up/;";
        File.CreateSymbolicLink(Scratch.Dir(".config/nnn/bookmarks") + "/work", "/srv/work");
        var found = ImportSource.Discover(Here).Select(data => BookmarksOf(ReadAt(data.Source.Name, data.Path)));
        Assert.Equal(["d=~/My Docs, u=/srv/up", "work=/srv/work"], found);
    }

    [Theory]
    [InlineData("/srv/app|app\n", "zshmarks")]
    [InlineData("app : /srv/app\n", "fzf-marks")]
    [InlineData("https://example.org a page\n", "")]
    [InlineData("\0\u0001\u0002", "")]
    public void A_file_named_bookmarks_belongs_to_the_tool_whose_shape_it_has(string text, string expected)
    {
        Scratch.Write(".bookmarks", text);
        Assert.Equal(expected, string.Join(' ', ImportSource.Discover(Here).Select(data => data.Source.Name)));
    }

    [Fact]
    public void Start_up_files_and_histories_are_never_read_unasked()
    {
        foreach (var file in new[] { ".bashrc", ".zshrc", ".bash_history", ".zsh_history", ".local/share/atuin/history.db" })
            Scratch.Write(file, "alias a='cd /usr'\n");
        Scratch.Dir(".bookmarks");
        Assert.Empty(ImportSource.Discover(Here));
    }
}
