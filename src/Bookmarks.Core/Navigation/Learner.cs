namespace Bookmarks.Core;

/// <summary>
/// Applies moves to a history. A jump opens a <see cref="Landing"/> in its shell, and what the shell does next decides its lesson.
/// <code>
/// The next move goes        State of the landing        If it ends in that state
/// to the destination        Arrived                     accepted, once the user has stayed
/// below it                  no change
/// back, or up               Left                        accepted if the user had stayed; else nothing
/// to another match          Left, with a Hint           a hint; several in a row are a correction
/// by the same words again   a new one, with Passed      a correction if the user stays; else nothing
/// anywhere else             it ends
/// </code>
/// For example, "j api" opens a landing at a/api, and the visit makes it Arrived. A minute later, "cd ../../b/api" sets its Hint.
/// Eight seconds after that it ends, with one hint for b/api, so the next "j api" asks.
/// </summary>
public sealed class Learner(History history)
{
    /// <summary>Clocks differ by less than this without one of them being wrong.</summary>
    private const long ClockSlackSeconds = 86_400;

    /// <summary>A shell that has not left a landing for this long has probably been closed.</summary>
    private const long LongestLandingSeconds = 86_400;

    private readonly HashSet<string> _undecided = [.. history.Sessions.Where(pair => pair.Value.Landing is not null).Select(pair => pair.Key)];
    /// <param name="present">The real time, which a move may lie before.</param>
    public void Apply(Move move, long present)
    {
        Settle(Math.Min(move.Time, present), present);
        var session = history.Touch(move.Session);
        if (session.Landing is { Left: not null } waiting && !waiting.IsFresh(move.Time))
            Close(session, move.Time, present);
        session.LastActive = move.Time;
        if (move.From != "")
            session.Arrive(move.From);

        switch (move.Kind)
        {
            case MoveKind.Visit:
                move = move with { From = session.Trail.ElementAtOrDefault(session.Position) ?? "" };
                Visit(session, move, present);
                break;
            case MoveKind.Step:
                session.Heading = int.TryParse(move.Query, out var steps) ? session.Position + steps : null;
                break;
            case MoveKind.Again when session.Landing is { } left:
                // The repeat is typed at the last landing, but its lesson holds where the first jump was typed.
                var again = move with { Checkout = left.Jump.Checkout };
                session.Landing = new Landing(again, left.Passed.Contains(move.Path) ? [] : [.. left.Passed, left.Jump.Path], Arrived: false);
                break;
            case MoveKind.Pick:
                Pick(session, move, present);
                break;
            case MoveKind.Substitute:
                Close(session, move.Time, present);
                Teach(move, (habit, now) => habit.StandIn(move, now));
                break;
            default:
                Jump(session, move, present);
                break;
        }

        if (session.Landing is not null)
            _undecided.Add(move.Session);
        history.Remember(move);
    }

    /// <summary>Drops what has been learnt of a query, and what its jumps of a moment ago would still teach.</summary>
    /// <returns>False if there was nothing.</returns>
    public bool Unlearn(Query query)
    {
        var undecided = _undecided.Where(name => history.Sessions.GetValueOrDefault(name)?.Landing?.Jump.Query == query.Key).ToList();
        foreach (var name in undecided)
            history.Touch(name).Landing = null;

        var wasLearnt = history.Habits.ContainsKey(query.Key);
        history.SetHabit(query.Key, Habit.None);
        return wasLearnt || undecided.Count > 0;
    }

    /// <summary>Credits the landings that their users have stayed at by this time, and ends those that can teach no more.</summary>
    private void Settle(long time, long present)
    {
        foreach (var name in _undecided)
        {
            var landing = history.Sessions.GetValueOrDefault(name)?.Landing;
            if (landing is null)
                _undecided.Remove(name);
            else if (time - landing.Jump.Time > LongestLandingSeconds || (time > landing.Left && !landing.IsFresh(time)))
                Close(history.Touch(name), time, present);
            else if (landing is { Arrived: true, Left: null, IsCredited: false } && time - landing.Jump.Time > Weights.AtOnceSeconds)
                history.Touch(name).Landing = Credit(landing, present);
        }
    }

    private void Visit(Session session, Move move, long present)
    {
        session.Arrive(move.Path);
        var arrives = session.Landing is { Arrived: false } landing && landing.Jump.Path == move.Path;
        if (arrives)
            session.Landing = session.Landing! with { Arrived = true };
        else
            MoveOn(session, move, present);

        history.Moves++;
        var time = BelievedTime(move, present);
        var usage = history.Index.UsageOf(move.Path);
        usage = usage with { Visits = usage.Visits + 1, LastVisit = Math.Max(time, Math.Min(usage.LastVisit, present)) };
        history.SetUsage(move.Path, arrives ? usage : usage.Earn(new Moment(history.Moves, time), present));
    }

    /// <summary>Keeps a landing open for as long as the next move may still tell what the user made of it.</summary>
    private void MoveOn(Session session, Move visit, long present)
    {
        if (session.Landing is not { } landing)
            return;

        var jump = landing.Jump;
        var isOpen = landing is { Arrived: true, Hint: null };
        var isBackOrUp = visit.Path == jump.From || (PathText.IsBelow(jump.Path, visit.Path) && landing.HasStayed(visit.Time));
        if (isOpen && !landing.HasStayed(visit.Time) && Lessons.IsPassingThrough(landing, visit.Path) && visit.Path != jump.From)
            session.Landing = null;
        else if (isOpen && landing.Left is null && visit.Path != jump.Path && isBackOrUp)
            session.Landing = landing with { Left = visit.Time };
        else if (landing.Arrived && (isOpen ? PathText.IsWithin(visit.Path, jump.Path) : visit.Path == jump.Path))
            session.Landing = landing with { Left = null, Hint = null };
        else if (isOpen && Lessons.IsOtherMatch(landing, visit.Path, visit.Time))
            session.Landing = landing with { Left = visit.Time, Hint = visit.Path };
        else
            Close(session, visit.Time, present);
    }

    private void Jump(Session session, Move jump, long present)
    {
        var earlier = session.Landing?.Jump;
        var isLateRepeat = jump.From == jump.Path && earlier?.Path == jump.Path && earlier.Query == jump.Query;
        Close(session, jump.Time, present, jump.Path);
        if (isLateRepeat)
            Teach(jump, (habit, now) => habit.Doubt(jump, now));
        session.Landing = new Landing(jump, [], Arrived: false);
    }

    private void Pick(Session session, Move pick, long present)
    {
        var isCorrection = session.Landing is { } landing && landing.Jump.Query == pick.Query && landing.Jump.Path != pick.Path;
        IReadOnlyList<string> rejected = isCorrection ? [.. session.Landing!.Passed, session.Landing.Jump.Path] : [];

        // A correction holds where the jump was typed, and not only in the checkout that it wrongly led to.
        var isAtLanding = isCorrection && PathText.IsWithin(pick.From, session.Landing!.Jump.Path);
        var origin = isAtLanding ? pick with { Checkout = session.Landing!.Jump.Checkout } : pick;
        if (isCorrection)
            session.Landing = null;
        Close(session, pick.Time, present, pick.Path);
        Teach(pick, (habit, now) => Lessons.Correct(habit, origin, pick.Path, rejected, now));
    }

    /// <param name="next">Where another jump is about to go.</param>
    private void Close(Session session, long time, long present, string? next = null)
    {
        if (session.Landing is not { } landing)
            return;

        session.Landing = null;
        if (landing is { Arrived: true, Hint: null } && next is not null && Lessons.IsOtherMatch(landing, next, time))
            landing = landing with { Left = landing.Left ?? time, Hint = next };
        if (landing is { Arrived: true, Hint: null, IsCredited: false })
            Credit(landing, present);
        Teach(landing.Jump, (habit, now) => Lessons.Learn(habit, landing, now with { Time = time }));
    }

    private Landing Credit(Landing landing, long present)
    {
        var usage = history.Index.UsageOf(landing.Jump.Path);
        var moment = new Moment(history.Moves, Math.Min(landing.Jump.Time, usage.LastVisit));
        history.SetUsage(landing.Jump.Path, usage.Earn(moment, present));
        return landing with { IsCredited = true };
    }

    private void Teach(Move jump, Func<Habit, Moment, Habit> lesson)
    {
        var before = history.Habits.GetValueOrDefault(jump.Query, Habit.None);
        if (jump.Query != "" && lesson(before, new Moment(history.Moves, jump.Time)) is var after && after != before)
            history.SetHabit(jump.Query, after);
    }

    /// <summary>One visit dated far ahead would fade all that its folder has earned. It is believed only if the one before was too.</summary>
    private long BelievedTime(Move visit, long present)
    {
        var horizon = present + ClockSlackSeconds;
        var isBelieved = visit.Time <= horizon || history.Recent.Visits().FirstOrDefault(earlier => earlier.Path != visit.Path)?.Time > horizon;
        return isBelieved ? visit.Time : present;
    }
}
