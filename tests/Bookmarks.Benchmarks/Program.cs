using Bookmarks.Benchmarks;

if (args is not [var published, .. var parts] || parts.Except(["opening", "powershell", "shells", "question", "preview", "daemon", "discovery", "soak", "million"]).Any())
{
    Console.Error.WriteLine("usage: tests/bench.sh [opening] [powershell] [shells] [question] [preview] [daemon] [discovery] [soak] [million]");
    return 2;
}

bool Wanted(string part) => parts.Length == 0 || parts.Contains(part);
if (Wanted("opening"))
{
    using var world = new World(published, 1000);
    ShellRounds.RunOpenings(world);
}

if (Wanted("powershell"))
{
    using var world = new World(published, 1000);
    ShellRounds.RunPowerShellOpening(world);
}

foreach (var size in Wanted("shells") ? new[] { 1000, 30_000 } : [])
{
    using var world = new World(published, size);
    ShellRounds.Run(world);
}

if (Wanted("question"))
{
    using var world = new World(published, 1000);
    QuestionDelay.Run(world);
}

if (Wanted("preview"))
{
    using var world = new World(published, 30_000);
    new PreviewDelay(world).Run();
}

foreach (var size in new[] { 1000, 100_000, 1_000_000 }.Where(size => Wanted(size < 1_000_000 ? "daemon" : "million")))
{
    using var world = new World(published, size);
    new DaemonCosts(world, Wanted("soak")).Run();
}

foreach (var size in Wanted("discovery") ? new[] { 100_000, 1_000_000 } : [])
{
    using var world = new World(published, size, visited: 1000);
    new DiscoveryCosts(world).Run();
}

return 0;
