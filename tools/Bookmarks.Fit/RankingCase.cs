using System.Text.RegularExpressions;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Fit;

internal enum Expectation
{
    Goes,

    /// <summary>It goes there, or asks with that place first.</summary>
    First,

    Asks,
}

/// <summary>One row of a table of cases. The head of cases.txt describes the format.</summary>
internal sealed partial class RankingCase
{
    private const long Day = 86_400;
    private const long MovesPerDay = 20;
    private const int Listed = 30;

    private readonly string _from;
    private readonly string _words;
    private readonly string _wanted;
    private readonly Place[] _places;
    private readonly string[] _steps;

    public RankingCase(string line)
    {
        Line = line;
        if (line.Split('|', StringSplitOptions.TrimEntries) is not [var from, var words, var result, var places, .. { Length: < 2 } steps])
            throw new FormatException($"expected FROM | WORDS | RESULT | PLACES, and perhaps STEPS: {line}");

        _from = from;
        _words = words;
        _wanted = result.TrimStart('?');
        Expectation = result is "?" or ['?', '?', ..] ? Expectation.Asks : result[0] == '?' ? Expectation.First : Expectation.Goes;
        _places = Array.ConvertAll(places.Split(',', StringSplitOptions.TrimEntries), Place.Parse);
        _steps = [.. steps.SelectMany(all => all.Split(';', StringSplitOptions.TrimEntries))];
    }

    public string Line { get; }

    public Expectation Expectation { get; }

    public static List<RankingCase> Read(string file) =>
        [.. File.ReadLines(file).Where(line => !string.IsNullOrWhiteSpace(line) && !line.StartsWith('#')).Select(line => new RankingCase(line))];

    /// <summary>Runs the jump, on a history that was imported and on one that was made here.</summary>
    /// <returns>What happened instead; null if the case holds.</returns>
    public string? Failure() => Failure(isImported: true) ?? Failure(isImported: false);

    public IEnumerable<Example> Examples() => [ExampleOf(isImported: true), ExampleOf(isImported: false)];

    private static string At(ScratchHome home, string relative) => PathText.Resolve(home.Home, relative.Replace("*", "").Replace('+', ' '));

    [GeneratedRegex(@"^(?<path>\S+) (?<visits>\d+)( (?<days>\d+))?( =(?<times>\d+)@(?<from>\S+)| @(?<name>\S+))*$")]
    private static partial Regex PlacePattern();

    private string? Failure(bool isImported)
    {
        using var home = Arrange(isImported);
        var answer = home.Jump(_words) ?? new JumpResult(Path: null);
        var first = answer.Path ?? answer.Choices?[0];
        var isFirst = _wanted == "" || first == At(home, _wanted);
        var holds = isFirst && (Expectation == Expectation.First || (Expectation == Expectation.Goes) == (answer.Path is not null));
        var outcome = first is null ? "fails" : $"{(answer.Path is null ? "asks, with first" : "goes to")} {PathText.WithTilde(first, home.Home)}";
        return holds ? null : $"{outcome}{(isImported ? ", after an import" : "")}";
    }

    private Example ExampleOf(bool isImported)
    {
        using var home = Arrange(isImported);
        return Example.Of(home.Rank(_words, Listed), _wanted == "" ? null : At(home, _wanted)) with { Expectation = Expectation };
    }

    private ScratchHome Arrange(bool isImported)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var home = new ScratchHome(now - (Day / 2));
        foreach (var path in _places.Select(place => place.Path).Append(_from))
        {
            Directory.CreateDirectory(At(home, path));
            foreach (var star in path.Index().Where(letter => letter.Item == '*'))
                Directory.CreateDirectory(At(home, path[..star.Index] + "/.git"));
        }

        home.Edit(history => AddVisits(history, home, isImported));
        foreach (var place in _places)
        {
            if (place.Bookmark != "")
                home.Bookmark(place.Bookmark, At(home, place.Path));
            foreach (var (times, from) in place.Habits)
                Teach(home, place.Path, times, from);
        }

        foreach (var step in _steps)
            Take(home, step);
        if (_steps is not [.., "now"])
        {
            home.Now += 600;
            home.Visit(At(home, _from));
            home.Now += 60;
        }

        return home;
    }

    private void AddVisits(History history, ScratchHome home, bool isImported)
    {
        // Places of the same age were last visited in the order of the table.
        foreach (var (index, place) in _places.Index().Where(row => row.Item.Visits > 0))
        {
            var last = home.Now + (Day / 2) - (place.Days * Day) - (place.Days == 0 ? Day / 2 : 0);
            var weight = Math.Sqrt(place.Visits);
            if (isImported)
            {
                // As zoxide's scores are: a quarter after a week, and a half after a day.
                var scale = place.Days >= 7 ? 0.25 : place.Days >= 1 ? 0.5 : 2;
                HistoryMerge.Directories(history, [new DirectoryRecord(At(home, place.Path), place.Visits, last, weight * Math.Sqrt(scale), home.Now)], home.Now);
            }
            else
            {
                var move = index - _places.Length - (place.Days * MovesPerDay);
                history.SetUsage(At(home, place.Path), new Usage(place.Visits, last, weight, new Moment(move, last)));
            }
        }
    }

    private void Teach(ScratchHome home, string path, int times, string from)
    {
        // Two stands for one answer.
        string[] once = [$"cd {from}", $"{(times == 2 ? "choose" : "land")} {path}", "wait 600"];
        foreach (var step in Enumerable.Repeat(once, times == 2 ? 1 : times).SelectMany(steps => steps))
            Take(home, step);
    }

    private void Take(ScratchHome home, string step)
    {
        home.Now++;
        switch (step.Split(' ', 3))
        {
            case ["cd", var path]:
                home.Visit(Directory.CreateDirectory(At(home, path)).FullName);
                break;
            case ["land", var path, .. var words]:
                home.Land(words.FirstOrDefault(_words), At(home, path));
                break;
            case ["choose", var path]:
                home.Choose(_words, At(home, path));
                home.Visit(At(home, path));
                break;
            case ["wait", var seconds]:
                home.Now += int.Parse(seconds);
                break;
            case ["rm", var path]:
                Directory.Delete(At(home, path), recursive: true);
                break;
            case ["mkdir", var path]:
                Directory.CreateDirectory(At(home, path));
                break;
            case ["now"]:
                break;
            default:
                throw new FormatException($"unknown step '{step}': {Line}");
        }
    }

    private sealed record Place(string Path, int Visits, int Days, string Bookmark, (int Times, string From)[] Habits)
    {
        public static Place Parse(string text)
        {
            var found = PlacePattern().Match(text).Groups;
            if (!found[0].Success)
                throw new FormatException($"not a place: {text}");

            var habits = found["times"].Captures.Zip(found["from"].Captures, (times, from) => (int.Parse(times.Value), from.Value));
            var days = found["days"].Success ? int.Parse(found["days"].Value) : 1;
            return new Place(found["path"].Value, int.Parse(found["visits"].Value), days, found["name"].Value, [.. habits]);
        }
    }
}
