namespace Bookmarks.Core;

/// <summary>Where one query has led. The latest destination comes first, and newer evidence fades older.</summary>
public sealed record Habit(Moment Used, IReadOnlyList<Destination> Destinations)
{
    /// <summary>The evidence of a landing, or of a cd to another match soon after a jump.</summary>
    public const double Landing = 1;

    /// <summary>The evidence of a choice: an answer, the picker, or a repeat at which the user stays.</summary>
    public const double Choice = 2;

    /// <summary>The evidence of a choice that was forced, because the usual place was gone.</summary>
    public const double Substitute = 0.5;

    /// <summary>Each unit of new evidence scales the older by this.</summary>
    private const double CarryOver = 0.8;

    private const double LeastWeight = 0.05;
    private const int MostDestinations = 16;

    public static Habit None { get; } = new(default, []);

    /// <summary>The evidence for each place, as it counts in this directory. A choice that holds here hides all that has a wider scope.</summary>
    /// <param name="cwd">Null counts all evidence as being from here.</param>
    public Dictionary<string, Evidence> In(string? cwd, string home)
    {
        bool Holds(Destination destination) => cwd is null || destination.HoldsIn(cwd) || destination.HoldsIn(home);

        var choice = Destinations.Where(destination => destination.IsChosen && Holds(destination)).MaxBy(destination => destination.Scope().Length);
        var all = new Dictionary<string, Evidence>();
        foreach (var destination in Destinations.Where(other => choice is null || other.Path == choice.Path || other.Scope().Length >= choice.Scope().Length))
        {
            // A substitute does not take the usual place's turn as the latest.
            var isLatest = destination.Weight > Substitute && !all.Values.Any(newer => newer.IsLatest);
            var evidence = new Evidence(destination.Weight, Holds(destination) ? destination.Weight : 0, isLatest, destination == choice);
            all[destination.Path] = all.GetValueOrDefault(destination.Path) + evidence;
        }

        return all;
    }

    /// <summary>Adds evidence. It fades what held where the words were typed, but says nothing about a wider scope than its own.</summary>
    /// <param name="typedIn">Empty if that is not known.</param>
    public Habit With(string path, string typedIn, double amount, Moment now)
    {
        var added = new Destination(path, amount, Destination.LevelsOf(path, typedIn));
        bool IsSame(Destination other) => other.Path == path && other.Levels == added.Levels;
        bool Competes(Destination other) => other.Path != path && (typedIn == "" || other.HoldsIn(typedIn)) && other.Scope().Length >= added.Scope().Length;

        var same = Destinations.FirstOrDefault(IsSame);
        var isStillChosen = Destinations.Any(other => other.Path == path && other.IsChosen);
        var others = Destinations
            .Where(other => !IsSame(other))
            .Select(other => Competes(other) ? other with { Weight = other.Weight * Math.Pow(CarryOver, amount), IsChosen = other.IsChosen && amount < Landing } : other)
            .Where(other => other.Weight >= LeastWeight);
        added = added with { Weight = amount + ((same?.Weight ?? 0) * CarryOver), IsChosen = amount >= Choice || isStillChosen };
        return new Habit(now, [added, .. others.Take(MostDestinations - 1)]);
    }
}
