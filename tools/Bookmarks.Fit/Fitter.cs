using Bookmarks.Core;
using MathNet.Numerics.LinearAlgebra;

namespace Bookmarks.Fit;

/// <summary>Where the examples say little about a weight, it stays near its value here.</summary>
internal sealed record Prior(double[] Weights, double Strength);

/// <summary>
/// Softmax regression. It finds the weights under which the places that were meant are likeliest, with a steep penalty
/// for each case that fails or only just holds. Each weight keeps its sign.
/// </summary>
internal sealed class Fitter(IReadOnlyList<Example> examples, Prior prior)
{
    /// <summary>A case counts as this many jumps of a trace, apart from its penalty.</summary>
    private const double CaseImportance = 1;

    private const double PenaltyPerSquare = 1500;

    /// <summary>A case must hold with this much to spare, in units of the score, so that a slightly different history holds too.</summary>
    private const double Margin = 0.1;

    private const double LeastWeight = 0.01;
    private const int MostSteps = 200;

    private static readonly int Count = Weights.Fitted.Count;

    private Vector<double> _gradient = Vector<double>.Build.Dense(Count);
    private Matrix<double> _curvature = Matrix<double>.Build.Dense(Count, Count);

    /// <summary>Newton's method, with the step halved until it lowers the loss.</summary>
    /// <returns>Indexed by <see cref="Signal"/>.</returns>
    public double[] Fit(double[] start)
    {
        var weights = start;
        for (var step = 0; step < MostSteps; step++)
        {
            var loss = Loss(weights, withSlopes: true);
            var direction = Direction(weights);
            var tries = Enumerable.Range(0, 30).Select(halvings => Moved(weights, direction * Math.Pow(0.5, halvings)));
            if (tries.FirstOrDefault(tried => Loss(tried, withSlopes: false) < loss - 1e-4) is not { } better)
                break;
            weights = better;
        }

        return [.. weights.Select(weight => Math.Round(weight, 2))];
    }

    private static double Sign(int signal) => Math.Sign(Weights.All[signal].Value);

    private static double[] Moved(double[] weights, Vector<double> by) =>
        [.. weights.Select((weight, i) => i < Count ? Sign(i) * Math.Max(LeastWeight, Sign(i) * (weight + by[i])) : weight)];

    private static double LogOdds(double chance) => Math.Log(chance / (1 - chance));

    private static double Dot(double[] row, double[] weights)
    {
        var sum = 0.0;
        for (var i = 0; i < row.Length; i++)
            sum += row[i] * weights[i];
        return sum;
    }

    /// <summary>The log of the sum of e^score over the rows, and their mean signals, weighted by their chances.</summary>
    private static (double Score, double[] Signals) Together(IReadOnlyList<double[]> rows, double[] weights)
    {
        var scores = rows.Select(row => Dot(row, weights)).ToArray();
        var best = scores.Max();
        var total = best + Math.Log(scores.Sum(score => Math.Exp(score - best)));
        var mean = new double[Count];
        for (var row = 0; row < rows.Count; row++)
        {
            var chance = Math.Exp(scores[row] - total);
            for (var i = 0; i < Count; i++)
                mean[i] += chance * rows[row][i];
        }

        return (total, mean);
    }

    /// <summary>A weight that is at its bound and would go further is held still.</summary>
    private Vector<double> Direction(double[] weights)
    {
        foreach (var i in Enumerable.Range(0, Count).Where(i => Math.Abs(weights[i]) <= LeastWeight && Sign(i) * _gradient[i] > 0))
        {
            _curvature.ClearRow(i);
            _curvature.ClearColumn(i);
            _curvature[i, i] = 1;
            _gradient[i] = 0;
        }

        return -_curvature.Solve(_gradient);
    }

    private double Loss(double[] weights, bool withSlopes)
    {
        var offset = Vector<double>.Build.Dense(Count, i => weights[i] - prior.Weights[i]);
        if (withSlopes)
        {
            _gradient = offset * prior.Strength;
            _curvature = Matrix<double>.Build.DenseIdentity(Count) * prior.Strength;
        }

        var loss = offset.DotProduct(offset) * prior.Strength / 2;
        foreach (var example in examples)
        {
            if (example.Expectation != Expectation.Asks)
                loss += Surprise(example, weights, withSlopes);
            if (example.Expectation is not null)
                loss += Requirements(example, weights).Sum(requirement => Penalty(requirement, weights, withSlopes));
        }

        return loss;
    }

    /// <summary>The negative log of the chance of what was meant.</summary>
    private double Surprise(Example example, double[] weights, bool withSlopes)
    {
        var importance = example.Expectation is null ? 1 : CaseImportance;
        var none = new double[weights.Length];
        double[][] rows = [.. example.Rows, none];
        var wanted = example.Wanted is { } index ? rows[index] : none;
        var (total, mean) = Together(rows, weights);
        if (withSlopes)
        {
            AddSlope(Difference(mean, wanted), importance);
            foreach (var row in rows)
                AddCurvature(Difference(row, mean), importance * Math.Exp(Dot(row, weights) - total));
        }

        return importance * (total - Dot(wanted, weights));
    }

    private static IEnumerable<Requirement> Requirements(Example example, double[] weights)
    {
        var none = new double[weights.Length];
        var present = example.Rows.Where((_, row) => row != example.Gone).ToList();
        if (present.Count == 0)
            yield break;

        var best = example.Wanted is { } wanted ? example.Rows[wanted] : present.MaxBy(row => Dot(row, weights))!;
        var rivals = present.FindAll(row => row != best);
        var stays = example.Here is { } here && example.Rows[here] == best;
        var odds = LogOdds(stays ? Ranking.SureToStay : Settings.UsualThreshold);
        foreach (var rival in example.Wanted is null ? [] : rivals)
            yield return new Requirement([best], [WithoutHere(rival)], Margin);

        var gone = example.Gone is { } row ? example.Rows[row] : null;
        if (example.Expectation == Expectation.Goes)
        {
            yield return new Requirement([best], [.. rivals, none], odds + Margin);
            if (gone is not null)
                yield return new Requirement([best], [gone], Margin);
        }
        else if (example.Expectation == Expectation.Asks)
        {
            yield return gone is null ? new Requirement([.. rivals, none], [best], Margin - odds) : new Requirement([gone], [best], Margin);
        }
    }

    private static double[] WithoutHere(double[] row) => [.. row.Select((value, signal) => signal == (int)Signal.Here ? 0 : value)];

    private static double[] Difference(double[] a, double[] b) => [.. Enumerable.Range(0, Count).Select(i => a[i] - b[i])];

    private double Penalty(Requirement requirement, double[] weights, bool withSlopes)
    {
        var ahead = Together(requirement.Ahead, weights);
        var behind = Together(requirement.Behind, weights);
        var shortfall = Math.Max(0, requirement.By - (ahead.Score - behind.Score));
        if (withSlopes && shortfall > 0)
        {
            var slope = Difference(behind.Signals, ahead.Signals);
            AddSlope(slope, PenaltyPerSquare * shortfall);
            AddCurvature(slope, PenaltyPerSquare);
        }

        return PenaltyPerSquare * shortfall * shortfall / 2;
    }

    private void AddSlope(double[] slope, double factor)
    {
        for (var i = 0; i < Count; i++)
            _gradient[i] += factor * slope[i];
    }

    private void AddCurvature(double[] slope, double factor)
    {
        var cells = _curvature.AsColumnMajorArray();
        for (var i = 0; i < Count; i++)
        {
            for (var j = 0; slope[i] != 0 && j < Count; j++)
                cells[(i * Count) + j] += factor * slope[i] * slope[j];
        }
    }

    /// <summary>Some rows together must score this much above others together.</summary>
    private sealed record Requirement(IReadOnlyList<double[]> Ahead, IReadOnlyList<double[]> Behind, double By);
}
