using System.Text;

namespace Bookmarks.Tests.InProcess.Shells;

public sealed class RcFileTests : IDisposable
{
    private const string Block = $"{RcText.Opening}\necho ours é\n{RcText.Closing}\n";

    private static readonly string[] Lines =
    [
        "echo mine\n", "# comment\r\n", "\n", "echo unfinished", "\r", "é", $"# {RcText.Opening}\n# echo old\n# {RcText.Closing}\n",
        $"alias show=\"sed -n '/{RcText.Opening}/,/{RcText.Closing}/p'\"\n",
    ];

    private readonly Scratch _scratch = new();

    private string Rc => _scratch.Root + "/.bashrc";

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Adding_replacing_and_removing_the_block_gives_any_bytes_back() => Seeded.Check(3000, random =>
    {
        var encoding = random.One([new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode]);
        var noise = random.Noise(8);
        byte[] file = [.. encoding.GetPreamble(), .. noise[(noise.Length % 2)..], .. encoding.GetBytes(random.Text(Lines, 0, 5))];
        var mayUseCrLf = random.Next(2) == 0;

        var added = RcText.With(file, Block, mayUseCrLf);
        Assert.Equal(file, added[..file.Length]);
        Assert.Equal(added, RcText.With(added, Block, mayUseCrLf));
        Assert.Equal(file, RcText.With(RcText.With(added, Block.Replace("ours", "newer"), mayUseCrLf), block: null, mayUseCrLf));
    });

    [Fact]
    public void Bash_runs_the_block_and_what_the_user_adds_after_it() => Seeded.Check(25, random =>
    {
        File.WriteAllText(Rc, random.Text([Lines[0], Lines[1], Lines[6], Lines[7]], 0, 4) + random.One(["", "echo unfinished", "# last"]));
        Update(Block);
        File.AppendAllText(Rc, "echo later\n");
        Assert.EndsWith("ours é\nlater", Machine.Run(Machine.Find("bash"), Rc).Ok());

        Update(block: null);
        Assert.Equal("later", Machine.Run(Machine.Find("bash"), Rc).Ok().Split('\n')[^1]);
    });

    [Theory]
    [InlineData("echo continued\\\n", Block)]
    [InlineData($"if true; then\n{Block}fi\n", null)]
    [InlineData($"{RcText.Opening}\necho mine\n", Block)]
    [InlineData($"{RcText.Closing}\n{Block}", null)]
    public void A_change_that_would_break_the_file_is_refused(string text, string? block)
    {
        File.WriteAllText(Rc, text);
        Assert.Throws<IOException>(() => Update(block));
        Assert.Equal(text, File.ReadAllText(Rc));
    }

    [Fact]
    public void A_hard_link_stays_one_and_the_first_text_is_kept()
    {
        File.WriteAllText(Rc, "echo mine\n");
        Machine.Run("ln", Rc, Rc + ".link").Ok();

        Update(Block);
        Update(Block.Replace("ours", "newer"));

        Assert.Contains("newer", File.ReadAllText(Rc + ".link"));
        Assert.Equal("echo mine\n", File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch.Root + "/copies", "bashrc-????????"))));
    }

    private void Update(string? block) => new RcFile(Shell.Bash, Rc, _scratch.Root + "/copies").Update(block);
}
