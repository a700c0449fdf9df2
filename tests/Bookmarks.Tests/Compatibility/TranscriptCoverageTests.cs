using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using Bookmarks.Protocol;
using StreamJsonRpc;

namespace Bookmarks.Tests;

/// <summary>Every command, flag, method and parameter has a recorded answer, or is listed as unreleased.</summary>
public partial class TranscriptCoverageTests
{
    private static readonly List<TranscriptStep> Steps = [.. Transcript.Releases.Select(Transcript.FileOf).SelectMany(Transcript.Read)];

    [Fact]
    public void Every_command_and_flag_is_in_a_transcript() => AssertAllAreUnreleased(UnrecordedCommands());

    [Fact]
    public void Every_method_and_parameter_is_in_a_transcript() => AssertAllAreUnreleased(UnrecordedCalls());

    [Fact]
    public void What_is_listed_as_unreleased_exists_and_is_in_no_transcript()
    {
        List<string> unrecorded = [.. UnrecordedCommands(), .. UnrecordedCalls()];
        Assert.DoesNotContain(Unreleased.Names, listed => !unrecorded.Exists(name => Unreleased.Covers(listed, name)));
    }

    private static void AssertAllAreUnreleased(IEnumerable<string> unrecorded)
    {
        var forgotten = unrecorded.Where(name => !Unreleased.Has(name)).ToList();
        Assert.True(forgotten.Count == 0, $"in no transcript; if they are new, add them to Fixtures/releases/{Unreleased.FileName}:\n{string.Join('\n', forgotten)}");
    }

    private static IEnumerable<string> UnrecordedCommands()
    {
        var recorded = Steps.Where(step => step.Released.Count > 0).Select(step => step.Line).ToHashSet();
        return GeneratedSteps.All.Where(step => !recorded.Contains(step.Line)).Select(step => step.Name);
    }

    private static IEnumerable<string> UnrecordedCalls() => typeof(IBookmarksApi).GetMethods().SelectMany(NamesIn).Except(RecordedCalls());

    /// <summary>Names such as "rpc query" and "rpc query limit".</summary>
    private static IEnumerable<string> NamesIn(MethodInfo method)
    {
        var call = $"rpc {method.GetCustomAttribute<JsonRpcMethodAttribute>()!.Name}";
        var properties = method.GetParameters().SelectMany(request => request.ParameterType.GetProperties());
        return properties.Select(property => $"{call} {JsonNamingPolicy.CamelCase.ConvertName(property.Name)}").Prepend(call);
    }

    private static IEnumerable<string> RecordedCalls()
    {
        foreach (var section in Transcript.Sections(Steps))
        {
            var shared = "";
            foreach (var step in section)
            {
                if (step.Line is ['@', ' ', .. var parameters])
                    shared = parameters;
                if (step.Line is not ['>' or '*', ' ', .. var text] || step.Released.Count == 0)
                    continue;

                var call = $"rpc {text.Split(' ')[0]}";
                yield return call;
                foreach (Match name in PropertyName().Matches(shared + text))
                    yield return $"{call} {name.Groups[1]}";
            }
        }
    }

    [GeneratedRegex(@"""(\w+)"":")]
    private static partial Regex PropertyName();
}
