namespace Bookmarks.Core;

/// <summary>
/// Applies events to a history. A visit adds to a place's use, unless it only passes through. A jump starts a
/// <see cref="PendingJump"/>, and what the shell does next is evidence for where its words should lead:
/// <code>
/// stays, goes deeper, or jumps on           a landing
/// goes to another match soon                a landing there
/// answers, picks, or repeats it and stays   a choice
/// leaves at once in any other way           nothing
/// </code>
/// </summary>
public sealed class Learner(History history)
{
    /// <summary>A folder that is left within this many seconds was only passed through.</summary>
    private const long PassingSeconds = 4;

    /// <summary>Two clocks may differ by this much without either being wrong.</summary>
    private const long ClockSlackSeconds = 86_400;

    /// <summary>A jump that is still pending after this long was probably made in a shell that has been closed.</summary>
    private const long LongestPendingSeconds = 86_400;

    private readonly HashSet<string> _withPendingJump = [.. history.Sessions.Where(pair => pair.Value.PendingJump is not null).Select(pair => pair.Key)];

    /// <param name="realTime">Unix seconds now. The event may be older, or dated ahead by a wrong clock.</param>
    public void Apply(NavigationEvent navigation, long realTime)
    {
        EndOldJumps(Math.Min(navigation.Time, realTime));
        var session = history.Touch(navigation.Session);
        if (IsSecondDelivery(session, navigation))
            return;

        session.Note(navigation.Token);
        session.LastActive = navigation.Time;
        if (navigation.From != "")
            session.Arrive(navigation.From);

        switch (navigation.Kind)
        {
            case NavigationKind.Visit:
                var from = session.Current();
                Visit(session, navigation, from, realTime);
                navigation = navigation with { From = from };
                break;
            case NavigationKind.Step:
                session.Heading = session.Position + navigation.Steps();
                break;
            case NavigationKind.Again when session.PendingJump is { } left:
                var passed = left.Passed.Contains(navigation.Path) ? [] : left.Passed.Append(left.Jump.Path);
                session.PendingJump = new PendingJump(navigation, [.. passed], Arrived: false) { Origin = left.TypedIn() };
                break;
            case NavigationKind.Pick or NavigationKind.Substitute:
                Choose(session, navigation);
                break;
            default:
                EndPendingJump(session, navigation.Time, next: navigation.Path);
                session.PendingJump = new PendingJump(navigation, [], Arrived: false);
                break;
        }

        if (session.PendingJump is not null)
            _withPendingJump.Add(navigation.Session);
        history.Remember(navigation);
    }

    /// <summary>Drops the habit of a query, and its pending jumps.</summary>
    /// <returns>False if there was nothing.</returns>
    public bool Unlearn(Query query)
    {
        var waiting = _withPendingJump.Where(name => history.Sessions.GetValueOrDefault(name)?.PendingJump?.Jump.Query == query.Key).ToList();
        foreach (var name in waiting)
            history.Touch(name).PendingJump = null;

        var wasLearnt = history.Habits.ContainsKey(query.Key);
        history.SetHabit(query.Key, Habit.None);
        return wasLearnt || waiting.Count > 0;
    }

    /// <summary>Released shims send no token. Their jump is a second delivery if it starts where the shell no longer is, as the pending one did.</summary>
    private static bool IsSecondDelivery(Session session, NavigationEvent navigation)
    {
        if (session.HasSeen(navigation.Token))
            return true;
        return session.PendingJump is { Arrived: true, Left: null, Jump: var first } && session.Current() != navigation.From
            && (first.Kind, first.From, first.Path, first.Query) == (navigation.Kind, navigation.From, navigation.Path, navigation.Query);
    }

    private void EndOldJumps(long time)
    {
        foreach (var name in _withPendingJump)
        {
            var pending = history.Sessions.GetValueOrDefault(name)?.PendingJump;
            if (pending is null)
                _withPendingJump.Remove(name);
            else if (time - pending.Jump.Time > LongestPendingSeconds)
                EndPendingJump(history.Touch(name), time);
        }
    }

    private void Visit(Session session, NavigationEvent visit, string from, long realTime)
    {
        var isBelowLanding = session.PendingJump is { Arrived: true } pending && pending.Jump.Path == from && PathText.IsBelow(visit.Path, from);
        if (session.Stay is { } stay && from != visit.Path && !isBelowLanding && IsLeftAtOnce(stay, visit))
            CountAsPass(from, stay);
        UpdatePendingJump(session, visit);
        session.Arrive(visit.Path);

        history.VisitCount++;
        var time = PlausibleTime(visit, realTime);
        var before = history.Index.UsageOf(visit.Path);
        var earned = before.Earn(new Moment(history.VisitCount, time), realTime);
        history.SetUsage(visit.Path, earned with { Visits = before.Visits + 1, LastVisit = Math.Max(time, Math.Min(before.LastVisit, realTime)) });
        session.Stay = new Stay(new Moment(history.VisitCount, visit.Time), before.Weight, before.LastStay, before.Passes);
    }

    /// <summary>Visits of one second show passing only if a shim dated them. A script reports many at once, and some shells cannot tell the time.</summary>
    private static bool IsLeftAtOnce(Stay stay, NavigationEvent next) => (next.Time - stay.Began.Time) switch
    {
        0 => next is { From: not "", IsUndated: false },
        > 0 and <= PassingSeconds => new SessionId(next.Session).IsOneUser,
        _ => false,
    };

    /// <summary>Takes back the weight that the visit has earned, unless the folder has earned more since.</summary>
    private void CountAsPass(string path, Stay stay)
    {
        var usage = history.Index.UsageOf(path);
        if (usage.Visits > 0 && usage.Weighed.VisitCount == stay.Began.VisitCount)
            history.SetUsage(path, usage with { Passes = stay.PassesBefore + 1, Weight = stay.WeightBefore, Weighed = stay.WeighedBefore });
    }

    private void UpdatePendingJump(Session session, NavigationEvent visit)
    {
        if (session.PendingJump is not { } pending)
            return;

        if (!pending.Arrived && pending.Jump.Path == visit.Path)
        {
            session.PendingJump = pending with { Arrived = true };
        }
        else if (pending.IsCorrectedBy(visit.Path, visit.Time))
        {
            session.PendingJump = null;
            UpdateHabit(pending.Jump, (habit, now) => habit.With(visit.Path, pending.TypedIn(), Habit.Landing, now));
        }
        else
        {
            session.PendingJump = pending with { Left = PathText.IsWithin(visit.Path, pending.Jump.Path) ? null : pending.Left ?? visit.Time };
            if (!pending.Arrived || Math.Abs(visit.Time - pending.Jump.Time) > PendingJump.SoonSeconds)
                EndPendingJump(session, visit.Time);
        }
    }

    private void Choose(Session session, NavigationEvent choice)
    {
        // A choice that corrects a jump holds where that jump was typed, and not where it wrongly led.
        var corrected = session.PendingJump is { } pending && pending.Jump.Query == choice.Query && PathText.IsWithin(choice.From, pending.Jump.Path) ? pending : null;
        if (corrected is null)
            EndPendingJump(session, choice.Time);
        session.PendingJump = null;

        var amount = choice.Kind == NavigationKind.Pick ? Habit.Choice : Habit.Substitute;
        UpdateHabit(choice, (habit, now) => corrected?.WithChoice(habit, corrected.Jump.Path, choice.Path, amount, now) ?? habit.With(choice.Path, choice.From, amount, now));
    }

    /// <param name="next">Where another jump leads, if one ends it.</param>
    private void EndPendingJump(Session session, long time, string? next = null)
    {
        if (session.PendingJump is { } pending && (pending.HasStayed(time) || (next is not null && pending.IsUnrelatedTo(next))))
            UpdateHabit(pending.Jump, pending.Accepted);
        session.PendingJump = null;
    }

    private void UpdateHabit(NavigationEvent jump, Func<Habit, Moment, Habit> update)
    {
        var before = history.Habits.GetValueOrDefault(jump.Query, Habit.None);
        if (jump.Query != "" && update(before, new Moment(history.VisitCount, jump.Time)) is var after && after != before)
            history.SetHabit(jump.Query, after);
    }

    /// <summary>Replaces a time far in the future by now, since it would fade all of the folder's weight. Two such visits in a row are taken as correct.</summary>
    private long PlausibleTime(NavigationEvent visit, long realTime)
    {
        var horizon = realTime + ClockSlackSeconds;
        var isPlausible = visit.Time <= horizon || history.Recent.Visits().FirstOrDefault(earlier => earlier.Path != visit.Path)?.Time > horizon;
        return isPlausible ? visit.Time : realTime;
    }
}
