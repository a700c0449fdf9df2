using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bookmarks.Tests;

/// <summary>One line of a transcript, with the answers below it. An answer's label is "" or, for example, "without cwd".</summary>
internal sealed class TranscriptStep(int number, string line)
{
    public int Number => number;

    public string Line => line;

    /// <summary>What the release answered. A label that is missing has the same answer as "".</summary>
    public Dictionary<string, JsonNode?> Released { get; } = [];

    /// <summary>Why the released answer was wrong; null if it stands.</summary>
    public string? Reason { get; set; }

    /// <summary>The answers that replace wrong ones.</summary>
    public Dictionary<string, JsonNode?> Corrected { get; } = [];

    public JsonNode? ReleasedAnswer(string label) => Released.GetValueOrDefault(label, Released.GetValueOrDefault(""));
}

/// <summary>Reads and writes the files in Fixtures/releases. The README there describes their format.</summary>
internal static class Transcript
{
    private const string Indent = "  ";
    private const string ReasonMark = "! ";

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Folder { get; } = Machine.Fixture("releases");

    /// <summary>The releases that have a transcript, oldest first.</summary>
    public static IEnumerable<string> Releases =>
        Directory.GetFiles(Folder, "*.*.*.txt").Select(file => Path.GetFileNameWithoutExtension(file)).OrderBy(Version.Parse);

    public static string FileOf(string release) => $"{Folder}/{release}.txt";

    /// <summary>Cuts the steps before each title. No section depends on another.</summary>
    public static List<List<TranscriptStep>> Sections(IEnumerable<TranscriptStep> steps)
    {
        List<List<TranscriptStep>> sections = [[]];
        foreach (var step in steps)
        {
            if (step.Line is ['[', .., ']'])
                sections.Add([]);
            sections[^1].Add(step);
        }

        return sections;
    }

    public static List<TranscriptStep> Read(string file)
    {
        var steps = new List<TranscriptStep>();
        var number = 0;
        foreach (var line in File.ReadLines(file))
        {
            number++;
            if (line.StartsWith(ReasonMark, StringComparison.Ordinal))
                steps[^1].Reason = line[ReasonMark.Length..];
            else if (line.StartsWith(Indent, StringComparison.Ordinal))
                AddAnswer(steps[^1], line);
            else
                steps.Add(new TranscriptStep(number, line));
        }

        return steps;
    }

    public static void Write(string file, IEnumerable<TranscriptStep> steps) => File.WriteAllLines(file, steps.SelectMany(Lines));

    public static string Format(string label, JsonNode? answer) => Indent + $"{label} = {answer?.ToJsonString(Readable) ?? "null"}".TrimStart();

    private static void AddAnswer(TranscriptStep step, string line)
    {
        var parts = line.Split('=', 2, StringSplitOptions.TrimEntries);
        var answers = step.Reason is null ? step.Released : step.Corrected;
        answers.Add(parts[0], JsonNode.Parse(parts[1]));
    }

    private static IEnumerable<string> Lines(TranscriptStep step)
    {
        yield return step.Line;
        foreach (var (label, answer) in step.Released)
            yield return Format(label, answer);
        if (step.Corrected.Count > 0)
            yield return ReasonMark + step.Reason;
        foreach (var (label, answer) in step.Corrected)
            yield return Format(label, answer);
    }
}
