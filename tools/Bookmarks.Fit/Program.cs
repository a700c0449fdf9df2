using System.Text.RegularExpressions;
using Bookmarks.Core;

namespace Bookmarks.Fit;

internal static class Program
{
    private const string Usage = """
        usage: dotnet run -c Release --project tools/Bookmarks.Fit -- [FLAG...] [TRACE.tsv | CASES.txt]...

        Fits the ranking's weights to cases.txt and the files named, and prints the figures before and after. Without a
        trace it uses three simulated people, and keeps near the present weights. Run it from the top of the repository.

          --write      put the fitted weights into Weights.cs
          --check      fit nothing: only run the cases and the traces with the present weights
          --leave-out  also print the figures of each trace under weights that were fitted without it
        """;

    private const string CasesFile = "tools/Bookmarks.Fit/cases.txt";
    private const string WeightsFile = "src/Bookmarks.Core/Ranking/Weights.cs";

    /// <summary>What a person is asked, and so what is learnt, depends on the weights. So the traces are played again after a fit.</summary>
    private const int Rounds = 2;

    /// <summary>Simulated people are made up, so they move the present weights less than real traces would.</summary>
    private const double PresentWeightsStrength = 50;

    private const double ZeroWeightsStrength = 0.5;

    private static int Main(string[] arguments)
    {
        var files = arguments.Except(["--write", "--check", "--leave-out"]).Prepend(CasesFile).ToList();
        if (files.Find(file => !File.Exists(file)) is { } unknown)
        {
            Console.Error.WriteLine(unknown is "--help" ? Usage : $"no such file or flag: {unknown}\n\n{Usage}");
            return ExitStatus.Usage;
        }

        try
        {
            return Run(files, arguments);
        }
        catch (Exception e) when (e is FormatException or IOException)
        {
            Console.Error.WriteLine(e.Message);
            return ExitStatus.Failure;
        }
    }

    private static int Run(List<string> files, string[] flags)
    {
        var byKind = files.ToLookup(file => file.EndsWith(".tsv", StringComparison.Ordinal));
        List<RankingCase> cases = [.. byKind[false].SelectMany(RankingCase.Read)];
        var isSimulated = !byKind[true].Any();
        List<Trace> traces = isSimulated ? [.. Enumerable.Range(1, 3).Select(seed => new SimulatedPerson(seed).Trace())] : [.. byKind[true].Select(Trace.Read)];

        double[] weights = [.. Weights.All.Select(weight => weight.Value)];
        var prior = isSimulated ? new Prior(weights, PresentWeightsStrength) : new Prior(new double[weights.Length], ZeroWeightsStrength);
        var replays = Play("With the present weights", traces, _ => weights);
        for (var round = 1; round <= Rounds && !flags.Contains("--check"); round++)
        {
            weights = new Fitter([.. ExamplesOf(cases, weights), .. replays.SelectMany(replay => replay.Examples)], prior).Fit(weights);
            replays = Play($"After fit {round}", traces, _ => weights);
        }

        if (flags.Contains("--leave-out"))
        {
            var ofCases = ExamplesOf(cases, weights);
            List<Example> Without(Trace trace) => [.. ofCases, .. replays.Where((_, index) => traces[index] != trace).SelectMany(replay => replay.Examples)];
            Play("Each trace left out of its own fit", traces, trace => new Fitter(Without(trace), prior).Fit(weights));
        }

        Console.WriteLine(string.Join(", ", Weights.Fitted.Select(weight => $"{weight.Signal} {weights[(int)weight.Signal]:0.00}")));
        if (flags.Contains("--write"))
            Write(weights);
        return Check(cases, weights);
    }

    private static List<Example> ExamplesOf(List<RankingCase> cases, double[] weights) =>
        [.. cases.AsParallel().AsOrdered().SelectMany(one => Weights.Under(weights, one.Examples)).Where(example => example.IsRanked)];

    private static List<Replay> Play(string title, List<Trace> traces, Func<Trace, double[]> weightsFor)
    {
        List<Replay> replays = [.. traces.AsParallel().AsOrdered().Select(trace => Replay.Of(trace, weightsFor(trace)))];
        Console.WriteLine(title);
        foreach (var group in traces.Zip(replays).GroupBy(pair => pair.First.Group, pair => pair.Second.Figures))
            Console.WriteLine($"  {group.Key,-10} {Figures.MeanOf(group)}");
        return replays;
    }

    private static int Check(List<RankingCase> cases, double[] weights)
    {
        var failed = cases.AsParallel().AsOrdered().Select(one => (one.Line, Failure: Weights.Under(weights, one.Failure))).Where(one => one.Failure is not null).ToList();
        Console.WriteLine($"{cases.Count - failed.Count} of {cases.Count} cases hold");
        foreach (var (line, failure) in failed)
            Console.WriteLine($"  {line}\n    {failure}");
        return failed.Count == 0 ? ExitStatus.Done : ExitStatus.Failure;
    }

    private static void Write(double[] weights)
    {
        var source = File.ReadAllText(WeightsFile);
        foreach (var signal in Weights.Fitted.Select(weight => weight.Signal))
            source = Regex.Replace(source, $@"(?<=Signal\.{signal}, ScorePart\.\w+, )[-\d.]+", $"{weights[(int)signal]:0.00}");
        File.WriteAllText(WeightsFile, source);
    }
}
