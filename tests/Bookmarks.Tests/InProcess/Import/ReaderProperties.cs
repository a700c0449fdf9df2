using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess.Import;

public class ReaderProperties : Importing
{
    private const string ShellCode = "$CD /a\\ b\necho x\n#17\n: 17:0;cd \"$HOME\"/$'\\x41' && sl 'a''b'`\n- cmd: cd \\u00e9\n  when: 1\n";

    public static TheoryData<string> Sources => [.. ImportSource.All.Select(source => source.Name)];

    [Theory]
    [MemberData(nameof(Sources))]
    public void No_input_crashes_a_reader(string source)
    {
        var sample = Sample(source);
        Seeded.Check(400, random =>
        {
            var damaged = source == "atuin" ? Overwritten(random, sample) : random.Mangle(sample);
            var failure = Record.Exception(() => AssertSound(Read(source, damaged)));
            Assert.True(failure is null or BookmarksException, $"{failure}");
        });
    }

    [Fact]
    public void Any_path_survives_a_file_url() => Seeded.Check(400, random =>
    {
        var path = "/a" + random.Text(["%", "%41", "+", " ", "#", "?", "\n", "é", "資", "&", ":", "\\", "$HOME"], 0, 6);
        var url = "file:///" + Uri.EscapeDataString(path[1..]);
        Assert.Equal(path, Assert.Single(Read("gtk", url + " label").Snapshot.Bookmarks).Path);
        Assert.Equal(path, Assert.Single(Read("kde", $"<xbel><bookmark href='{url}'/></xbel>").Snapshot.Bookmarks).Path);
    });

    [Fact]
    public void Every_named_place_is_imported_or_reported() => Seeded.Check(400, random =>
    {
        var names = Enumerable.Range(0, 8).Select(_ => random.Text(["a", "_", "/", "-", "."], 1, 3)).Distinct().ToList();
        var result = Read("wd", string.Concat(names.Select((name, index) => $"{name}:/srv/{index}/a\n")));
        AssertSound(result);
        Assert.Equal(names.Count, result.Snapshot.Bookmarks.Count + result.Remarks().Count);
    });

    private static void AssertSound(ImportResult result)
    {
        var (directories, bookmarks) = (result.Snapshot.Directories, result.Snapshot.Bookmarks);
        Assert.All(directories, record => Assert.Equal(PathText.Tidy(record.Path), record.Path));
        Assert.All(directories, record => Assert.True(record.Visits > 0 && double.IsFinite(record.Weight)));
        Assert.All(bookmarks, bookmark => Assert.Null(BookmarkName.Fault(bookmark.Name)));
        if (result.Source.Name != "bookmarks")
            Assert.Distinct(bookmarks.Select(bookmark => bookmark.Name));
    }

    /// <summary>Cutting a database only ever fails at its header. Its rows lie at the ends of its pages.</summary>
    private static byte[] Overwritten(Random random, byte[] database)
    {
        const int pageBytes = 4096;
        var copy = database.ToArray();
        var pageEnd = pageBytes * random.Next(1, (copy.Length / pageBytes) + 1);
        random.Noise(3).CopyTo(copy, pageEnd - random.Next(3, 200));
        return copy;
    }

    private byte[] Sample(string source)
    {
        if (source == "zoxide")
            return ZoxideDatabase.Of(("/srv/app", 2.5, 1), ("/é", 1, 2));
        if (source != "atuin")
            return Encoding.UTF8.GetBytes(Samples.Text.ContainsKey(source) ? Samples.For(source, "/home/ann") : ShellCode);

        using (var atuin = new AtuinDatabase(Home + "/history.db"))
        {
            atuin.Ran("a", "/usr", 1);
            atuin.Ran("b", "/etc", Now);
        }

        return File.ReadAllBytes(Home + "/history.db");
    }
}
