using Bookmarks.Cli;
using Bookmarks.Core;

namespace Bookmarks.Tests;

/// <summary>
/// Makes steps of a transcript from the tables of verbs: one for each command, for each spelling of each flag, and for each
/// choice of a value. Fixtures/releases/samples.txt supplies the operands.
/// </summary>
internal static class GeneratedSteps
{
    private static readonly Dictionary<string, string> Samples = File.ReadLines($"{Transcript.Folder}/samples.txt")
        .Where(line => line is [not '#', ..])
        .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
        .ToDictionary(parts => parts[0], parts => parts[1]);

    /// <summary>Each step, with a name such as "bm list --sort path".</summary>
    public static IEnumerable<(string Name, string Line)> All =>
        Verbs.Listed.SelectMany(verb => Of("bm", verb)).Concat(ZoxideVerbs.SelectMany(verb => Of("zoxide", verb)));

    private static IEnumerable<Verb> ZoxideVerbs => typeof(Verb).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Verb)) && !type.IsAbstract && type.Name.StartsWith("Zoxide", StringComparison.Ordinal))
        .OrderBy(type => type.Name, StringComparer.Ordinal)
        .Select(type => (Verb)Activator.CreateInstance(type)!);

    /// <summary>Puts each released step that the transcript lacks at the end of its program's section.</summary>
    public static void AddMissing(List<TranscriptStep> steps)
    {
        foreach (var (name, line) in All.Where(step => !Unreleased.Has(step.Name) && !steps.Exists(known => known.Line == step.Line)))
        {
            var title = $"[Every command and flag of {name.Split(' ')[0]}]";
            var last = Transcript.Sections(steps).Single(section => section is [var first, ..] && first.Line == title).Last(step => step.Line != "");
            steps.Insert(steps.IndexOf(last) + 1, new TranscriptStep(0, line));
        }
    }

    private static IEnumerable<(string Name, string Line)> Of(string program, Verb verb)
    {
        var command = $"{program} {verb.Name}";
        yield return (command, Line(command, command));

        foreach (var choice in verb.ArgumentKinds[0].Choices)
            yield return ($"{command} {choice}", Line($"{command} {choice}", $"{command} {choice}", $"{command} CHOICE", command));

        foreach (var option in verb.Options)
        {
            foreach (var spelling in Spellings(verb, option))
                yield return ($"{command} {spelling}", Line($"{command} {spelling}", $"{command} {option.Name}", command));
        }
    }

    private static IEnumerable<string> Spellings(Verb verb, Flag option)
    {
        var flags = option.Aliases.Order(StringComparer.Ordinal).Prepend(option.Name);
        return verb.ValueOf(option) is { Choices: [_, ..] choices } ? flags.SelectMany(flag => choices.Select(choice => $"{flag} {choice}")) : flags;
    }

    /// <param name="samples">The names of the samples that fit, best first.</param>
    private static string Line(string words, params string[] samples) =>
        (samples.Select(Samples.GetValueOrDefault).FirstOrDefault(sample => sample is not null) ?? "? {}").Replace("{}", words);
}
