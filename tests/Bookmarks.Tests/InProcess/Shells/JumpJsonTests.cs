using System.Text.Json;
using Bookmarks.Cli;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess.Shells;

/// <summary>The messages that are written and read by hand must agree with the contract's serializer.</summary>
public class JumpJsonTests
{
    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void A_request_arrives_as_it_was_meant(bool ask, bool dryRun)
    {
        var request = new JumpRequest { Words = ["é"], Cdpath = ["/w"], Previous = "/p", AsCd = false, Ask = ask, DryRun = dryRun };
        var line = RpcConnection.Request(Methods.Jump, writer => JumpJson.Write(writer, request));
        var arrived = JsonDocument.Parse(line).RootElement.GetProperty("params").Deserialize(ProtocolJson.Default.JumpRequest);
        Assert.Equivalent(request, arrived, strict: true);
    }

    [Fact]
    public void A_question_is_read_with_its_choices_in_order()
    {
        var question = new JumpResult(null, Push: true, Warning: "w", Because: "why", Choices: ["/b", "/é\n"]);
        var reader = new Utf8JsonReader(JsonSerializer.SerializeToUtf8Bytes(question, ProtocolJson.Default.JumpResult));
        reader.Read();
        var read = JumpJson.Read(ref reader);
        Assert.Equal(question.Choices, read.Choices);
        Assert.Equal(question with { Choices = null }, read with { Choices = null });
    }
}
