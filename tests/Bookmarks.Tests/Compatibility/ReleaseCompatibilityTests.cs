using System.Text.Json.Nodes;

namespace Bookmarks.Tests;

/// <summary>A program that was written against a release gets the same answers from the published bm.</summary>
public class ReleaseCompatibilityTests
{
    private static readonly string Folder = Machine.Fixture("releases");

    public static TheoryData<string> Releases => [.. Directory.GetFiles(Folder, "*.txt").Select(file => Path.GetFileNameWithoutExtension(file))];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Commands_and_calls_are_answered_as_the_release_answered_them(string release)
    {
        if (Environment.GetEnvironmentVariable("BM_RECORD") is { } executable)
            RecordIfItIs(release, executable);

        using var player = new TranscriptPlayer(Machine.Published);
        var differences = new List<string>();
        foreach (var step in Transcript.Read(FileOf(release)))
        {
            foreach (var (label, answer) in player.Play(step.Line))
            {
                if (Difference(step, label, answer) is { } difference)
                    differences.Add($"{release}.txt:{step.Number}: {step.Line}\n{difference}");
            }
        }

        Assert.True(differences.Count == 0, string.Join("\n\n", differences));
    }

    [Theory]
    [InlineData(true, """[{"a":1}]""", """[{"b":2,"a":1}]""")]
    [InlineData(false, """{"a":1}""", """{"a":"1"}""")]
    [InlineData(false, """{"a":null}""", "{}")]
    [InlineData(false, "[1]", "[1,2]")]
    [InlineData(false, "[1,2]", "[2,1]")]
    public void Only_an_added_property_is_a_compatible_change(bool isCompatible, string released, string current) =>
        Assert.Equal(isCompatible, IsCompatible(JsonNode.Parse(released), JsonNode.Parse(current)));

    [Fact]
    public void A_correction_that_no_longer_differs_is_reported()
    {
        var step = new TranscriptStep(1, "$ bm") { Released = { [""] = 1 }, Corrected = { [""] = 0 } };
        Assert.Null(Difference(step, "", 0));
        Assert.Contains("remove the correction", Difference(step, "", 1));
        Assert.Contains("expected", Difference(step, "", 2));
    }

    private static string FileOf(string release) => $"{Folder}/{release}.txt";

    private static string? Difference(TranscriptStep step, string label, JsonNode? answer)
    {
        var released = step.ReleasedAnswer(label);
        if (step.Corrected.ContainsKey(label) && IsCompatible(released, answer))
            return $"bm answers as the release did; remove the correction:\n{Transcript.Format(label, answer)}";

        var expected = step.Corrected.GetValueOrDefault(label, released);
        return IsCompatible(expected, answer) ? null : $"expected:\n{Transcript.Format(label, expected)}\nactual:\n{Transcript.Format(label, answer)}";
    }

    private static bool IsCompatible(JsonNode? expected, JsonNode? actual) => (expected, actual) switch
    {
        (JsonObject old, JsonObject now) => old.All(member => now.ContainsKey(member.Key) && IsCompatible(member.Value, now[member.Key])),
        (JsonArray old, JsonArray now) => old.Count == now.Count && old.Zip(now).All(pair => IsCompatible(pair.First, pair.Second)),
        _ => expected?.ToJsonString() == actual?.ToJsonString(),
    };

    /// <summary>Rewrites the release's answers in its transcript, if the executable has that version.</summary>
    private static void RecordIfItIs(string release, string executable)
    {
        using var box = new Sandbox();
        var version = box.Run(executable, "--version").Ok().Split(' ')[^1];
        Assert.True(File.Exists(FileOf(version)), $"copy the latest transcript to {FileOf(version)} first");
        if (version != release)
            return;

        using var player = new TranscriptPlayer(Path.GetDirectoryName(executable)!);
        var steps = Transcript.Read(FileOf(release));
        foreach (var step in steps)
        {
            step.Released.Clear();
            foreach (var (label, answer) in player.Play(step.Line))
                RecordAnswer(step, label, answer);
        }

        Transcript.Write(FileOf(release), steps);
    }

    private static void RecordAnswer(TranscriptStep step, string label, JsonNode? answer)
    {
        if (label is "" || !JsonNode.DeepEquals(answer, step.Released[""]))
            step.Released[label] = answer;

        // A transcript that was copied from an older release lists corrections that this release already has.
        if (step.Corrected.TryGetValue(label, out var corrected) && IsCompatible(corrected, answer))
            step.Corrected.Remove(label);
    }
}
