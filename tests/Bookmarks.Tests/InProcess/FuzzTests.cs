using System.Text;
using Bookmarks.Cli;
using Bookmarks.Core;
using Bookmarks.Storage;

namespace Bookmarks.Tests.InProcess;

public class FuzzTests
{
    [Fact]
    public void Torn_records_and_garbage_hide_no_good_record_however_the_bytes_arrive() => Seeded.Check(3000, random =>
    {
        var (stream, good) = (new List<byte>(), new List<NavigationEvent>());
        for (var i = 0; i < 8; i++)
        {
            var path = "/" + random.Text(["a", "bm1", "\n", "\u001e", "é"], 1, 4);
            var move = new NavigationEvent(NavigationKind.Jump, random.Next(1, 1000), "s", "/from", path, random.One(["", "bm1", "v"]));
            var record = JournalRecord.Encode(move);
            stream.AddRange(random.Next(3) switch { 0 => record[..random.Next(record.Length)], 1 => random.Noise(30), _ => [] });
            stream.AddRange(record);
            good.Add(move);
        }

        var (read, done) = (new List<(NavigationEvent Move, Range Bytes)>(), 0);
        for (var end = 0; end < stream.Count;)
        {
            end = Math.Min(stream.Count, end + random.Next(1, 60));
            done += JournalRecord.Decode(stream[done..end].ToArray(), read);
        }

        Assert.Equal(good, read.Select(record => record.Move));
    });

    [Fact]
    public void No_bytes_crash_or_jam_the_key_decoder() => Seeded.Check(3000, random =>
    {
        var decoder = new KeyDecoder();
        var keys = random.Noise(40).Select(decoder.Feed).OfType<Key>().ToList();
        Assert.All(keys, key => Assert.DoesNotContain(key.Text, char.IsControl));
        decoder.Flush();
        Assert.Equal(new Key(KeyKind.Enter), decoder.Feed((byte)'\r'));
    });

    [Fact]
    public void Any_bytes_survive_text_an_export_and_a_screen() => Seeded.Check(3000, random =>
    {
        byte[] bytes = [.. random.Noise(12), .. random.One<byte[]>([[], [0xF4, 0x8F, 0xBF, 0xA9], [0xC2, 0x9B]]), .. random.Noise(4)];
        var text = RawText.Decode(bytes);
        Assert.Equal(bytes, RawText.Encode(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text))));
        Assert.DoesNotContain(Printable.Escape(text), char.IsControl);

        var bookmark = new Bookmark(BookmarkName.From(text), PathText.Tidy("/home/" + text.Replace("\0", "")));
        var lines = ExportFormat.Write(new Snapshot { Bookmarks = [bookmark] }, "/home");
        Assert.Equal([bookmark], ExportFormat.Read(lines.Index(), "/home", (_, why) => Assert.Fail(why)).Bookmarks);
    });

    [Fact]
    public void Tidying_agrees_with_the_base_library_and_rebasing_is_reversible() => Seeded.Check(3000, random =>
    {
        var path = "/" + random.Text(["/", "/", ".", "..", "a", " ", "~", "é"], 0, 10);
        var tidy = PathText.Tidy(path);
        Assert.Equal(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), tidy);
        var ancestor = random.One(PathText.SelfAndAncestors(tidy).ToList());
        Assert.True(PathText.IsWithin(tidy, ancestor));
        Assert.Equal(tidy, PathText.Rebase(PathText.Rebase(tidy, ancestor, "/x"), "/x", ancestor));
    });

    [Fact]
    public void No_arguments_crash_a_jump() => Seeded.Check(3000, random =>
    {
        string[] pieces = ["-", "-u", "-b", "--", "-r", "-m", "--bookmark", "/", ".", "~", "$", "{", "a", "9", "99999999999", "\u0301", " ", "@", "é"];
        var history = new History();
        new Learner(history).Apply(new NavigationEvent(NavigationKind.Visit, 1, "", "/", "/a/é a"), 1);
        var sources = new RankingSources(history, new Exclusions([]), new EveryDirectory());
        Bookmark[] bookmarks = [new("a", "/a")];
        history.IndexBookmarks(bookmarks);
        var navigator = new Navigator(sources, new BookmarkSet(bookmarks, ""), new ShellContext("/a/b", "/a", "", 2));
        var words = Enumerable.Range(0, random.Next(4)).Select(_ => random.Text(pieces, 0, 3)).ToList();
        void Jump()
        {
            if (navigator.Jump(JumpArguments.Parse(words)) is Decision.Go go)
                Assert.StartsWith("/", go.Path);
        }

        var failure = Record.Exception(Jump)
            ?? Record.Exception(() => navigator.List(words, 5, search => search with { Loose = true }));
        Assert.True(failure is null or BookmarksException, $"{string.Join('|', words)}: {failure}");
    });
}
