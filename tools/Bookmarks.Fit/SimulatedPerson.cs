using Bookmarks.Core;

namespace Bookmarks.Fit;

/// <summary>
/// Makes up a home and some weeks of work in it. The person has a few current projects, which change over time, and favourite
/// folders in each. They mostly reuse their words, and a third of those are whole names.
/// </summary>
internal sealed class SimulatedPerson(int seed)
{
    private const int Trips = 500;

    private static readonly string[] Projects = ["shop", "shop-admin", "blog", "billing", "mailer", "portal", "infra", "dotfiles", "ledger", "maps"];
    private static readonly string[] Parts = ["api", "web", "core", "cli", "server", "client", "tools", "packages"];
    private static readonly string[] Leaves = ["src", "tests", "docs", "config", "scripts", "components", "models", "migrations", "build", "assets"];
    private static readonly string[] Personal = ["Documents/taxes", "Documents/house", "Downloads", "Pictures/2025", "Music", "notes", ".config/nvim"];

    private readonly Random _random = new(seed);
    private readonly Dictionary<string, string> _words = [];

    public Trace Trace()
    {
        var trees = Projects.Select(name => Tree($"/home/{One(["work", "code", "code/forks"])}/{name}")).ToList();
        var personal = Personal.Select(name => "/home/" + name).ToList();
        var copies = personal.Concat(trees[0]).Select(path => path.Replace("/home/", "/home/backup/laptop/"));
        string[] folders = [.. trees.SelectMany(tree => tree.Append(tree[0] + "/.git")), .. personal, .. copies];

        List<Move> moves = [];
        var project = trees[0];
        var here = "/home";
        for (long trip = 0, seconds = 0; trip < Trips; trip++)
        {
            // The current projects shift by one every hundred trips.
            if (_random.NextDouble() < 0.25)
                project = Favourite([.. trees.Skip((int)(trip / 100))]);
            var path = _random.NextDouble() < 0.15 ? Favourite(personal) : Favourite(project);
            var isNewTerminal = _random.NextDouble() < 0.3;
            here = isNewTerminal ? "/home" : here;
            seconds += isNewTerminal ? _random.Next(3600, 40_000) : _random.Next(20, 900);

            var isByCd = PathText.IsWithin(here, path) || PathText.Parent(path) == here;
            moves.Add(new Move(seconds, path, isByCd ? "" : WordsFor(path), here));
            here = path;
        }

        return new Trace($"simulated-{seed}", folders, moves);
    }

    /// <summary>The top first, and the others in the order of the person's liking.</summary>
    private List<string> Tree(string top)
    {
        var parts = Parts.Where(_ => _random.NextDouble() < 0.3).Select(part => $"{top}/{part}").ToList();
        var leaves = parts.Prepend(top).SelectMany(parent => Leaves.Where(_ => _random.NextDouble() < 0.4).Select(leaf => $"{parent}/{leaf}"));
        return [top, .. parts.Concat(leaves).OrderBy(_ => _random.Next())];
    }

    private string WordsFor(string path)
    {
        if (_words.TryGetValue(path, out var usual) && _random.NextDouble() < 0.85)
            return usual;

        var name = PathText.Name(path).ToLowerInvariant();
        var last = _random.NextDouble() < 0.35 ? name : name[..Math.Min(name.Length, _random.Next(3, 6))];
        var parent = PathText.Name(PathText.Parent(path)!);
        return _words[path] = _random.NextDouble() < 0.13 && parent != "home" ? $"{parent} {last}" : last;
    }

    private T One<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    private T Favourite<T>(List<T> choices) => choices[(int)(Math.Pow(_random.NextDouble(), 3) * choices.Count)];
}
