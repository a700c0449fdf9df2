using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace Bookmarks.Tests;

/// <summary>A program that was written against a release gets the same answers from the published bm.</summary>
public class ReleaseCompatibilityTests
{
    private static readonly ParallelOptions OnEachCore = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    /// <summary>The answers of the published bm, by the lines of a section. Releases share most sections, and each is played once.</summary>
    private static readonly ConcurrentDictionary<string, List<Dictionary<string, JsonNode?>>> Played = new();

    public static TheoryData<string> Releases => [.. Transcript.Releases];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Commands_and_calls_are_answered_as_the_release_answered_them(string release)
    {
        if (Environment.GetEnvironmentVariable("BM_RECORD") is { } executable)
            RecordIfItIs(release, executable);

        var steps = Transcript.Read(Transcript.FileOf(release));
        var sections = Transcript.Sections(steps);
        ForEach(sections, section => AnswersTo(section));
        var reason = Environment.GetEnvironmentVariable("BM_CORRECT");

        var differences = new List<string>();
        foreach (var (step, answers) in sections.SelectMany(section => section.Zip(AnswersTo(section))))
        {
            foreach (var (label, answer) in answers)
            {
                if (Difference(step, label, answer) is not { } difference)
                    continue;

                differences.Add($"{release}.txt:{step.Number}: {step.Line}\n{difference}");
                Correct(step, label, answer, reason);
            }
        }

        if (reason is not null)
            Transcript.Write(Transcript.FileOf(release), steps);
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

    private static void Correct(TranscriptStep step, string label, JsonNode? answer, string? reason)
    {
        step.Reason ??= reason;
        step.Corrected.Remove(label);
        if (!IsCompatible(step.ReleasedAnswer(label), answer))
            step.Corrected[label] = answer;
    }

    private static void ForEach(List<List<TranscriptStep>> sections, Action<List<TranscriptStep>> action) =>
        Parallel.ForEach(Partitioner.Create(sections, EnumerablePartitionerOptions.NoBuffering), OnEachCore, action);

    private static List<Dictionary<string, JsonNode?>> AnswersTo(List<TranscriptStep> section)
    {
        var lines = string.Join('\n', section.Select(step => step.Line)).TrimEnd();
        return Played.GetOrAdd(lines, _ => TranscriptPlayer.Play(Machine.Published, section));
    }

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
        var file = Transcript.FileOf(version);
        Assert.True(File.Exists(file), $"copy the latest transcript to {file} first");
        if (version != release)
            return;

        var steps = Transcript.Read(file);
        if (release == Transcript.Releases.Last())
            GeneratedSteps.AddMissing(steps);
        ForEach(Transcript.Sections(steps), section => Record(Path.GetDirectoryName(executable)!, section));
        Transcript.Write(file, steps);
    }

    private static void Record(string folder, List<TranscriptStep> section)
    {
        foreach (var (step, answers) in section.Zip(TranscriptPlayer.Play(folder, section)))
        {
            step.Released.Clear();
            foreach (var (label, answer) in answers)
                RecordAnswer(step, label, answer);
        }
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
