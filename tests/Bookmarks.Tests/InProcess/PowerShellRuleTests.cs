extern alias Module;

using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.PowerShell;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>The compiled shim cannot use our other assemblies, so these hold it to their formats.</summary>
public class PowerShellRuleTests
{
    [Theory]
    [InlineData("pwsh", true)]
    [InlineData("pwsh -l -NoLogo", true)]
    [InlineData("pwsh -wd /tmp -ExecutionPolicy Bypass", true)]
    [InlineData("pwsh -noexit -command x", true)]
    [InlineData("pwsh -NoE -e eAA=", true)]
    [InlineData("pwsh -i -File x.ps1", true)]
    [InlineData("pwsh x.ps1", false)]
    [InlineData("pwsh x.ps1 -NoExit", false)]
    [InlineData("pwsh -nop -c x -i", false)]
    [InlineData("pwsh --file x.ps1", false)]
    [InlineData("pwsh -EncodedCommand eAA=", false)]
    [InlineData("pwsh -NonInteractive", false)]
    public void The_command_line_tells_a_terminal_from_a_script(string line, bool isInteractive) =>
        Assert.Equal(isInteractive, Module::Bookmarks.PowerShell.CommandLine.IsInteractive(line.Split(' '), inputIsRedirected: false));

    [Fact]
    public void Commands_from_a_pipe_are_a_script() =>
        Assert.False(Module::Bookmarks.PowerShell.CommandLine.IsInteractive(["pwsh"], inputIsRedirected: true));

    [Fact]
    public void The_daemon_reads_the_words_of_a_request_as_they_were_typed()
    {
        List<string> words = [.. Awkward.Names.Select(awkward => awkward.Name)];
        var request = new Bookmarks.PowerShell.JumpRequest(words);
        request.Add("cwd", @"C:\a ""b""");
        request.Add("asCd", true);
        request.Add("cdpath", ["", "/w"]);

        var line = request.ToLine();
        var read = JsonDocument.Parse(line).RootElement.GetProperty("params").Deserialize(ProtocolJson.Default.JumpRequest)!;
        Assert.Equal(words, read.Words);
        Assert.Equal(["", "/w"], read.Cdpath!);
        Assert.Equal(Protocol.JumpRequest.CurrentShim, read.Shim);
        Assert.Equal((@"C:\a ""b""", true), (read.Cwd, read.AsCd));
        Assert.Equal(line.Length - 1, Array.IndexOf(line, (byte)'\n'));
    }

    [Fact]
    public void An_answer_gives_back_the_exact_path()
    {
        foreach (var name in Awkward.Names.Select(awkward => awkward.Name).Append("100%25 %E9"))
            Assert.Equal("/w/" + name, Answer.Parse(Encoded("/w/" + name))!.Path);
    }

    [Fact]
    public void A_path_that_is_not_utf8_is_never_taken_for_another() =>
        Assert.Null(Answer.Parse(Encoded(RawText.Decode([(byte)'/', 0xE9])))!.Path);

    [Theory]
    [InlineData("""{"jsonrpc":"2.0","id":1,"error":{"code":1,"message":"no match: \"result\":\"cd:/x:\""}}""")]
    [InlineData("""{"jsonrpc":"2.0","id":1,"result":"cd:/cut-of""")]
    public void An_error_or_half_a_response_is_no_answer(string response) => Assert.Null(Answer.FromResponse(response));

    [Fact]
    public void A_failure_gives_back_its_status_and_message()
    {
        var answer = Answer.Parse(ShellAnswer.Failure(2, "no match: é"))!;
        Assert.Equal((2, "bm: no match: é"), (answer.Status, answer.Message));
    }

    [Fact]
    public void The_key_of_a_location_is_the_one_that_bm_builds()
    {
        var locations = new Platform.Locations("/h", "/h/data", "/h/config.toml");
        Assert.Equal(ShellLocation.Of(locations).Key, LocationKey.OfThisShell());
    }

    [Fact]
    public void Programs_are_never_looked_for_in_the_current_folder() =>
        Assert.Equal(["/usr/bin"], Folders.SearchPath(".::bin:/usr/bin"));

    private static string Encoded(string path) => ShellAnswer.Of(path, false, false, null, null, "/h").Encoded;
}
