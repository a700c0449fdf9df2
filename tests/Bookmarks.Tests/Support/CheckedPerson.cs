using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;

namespace Bookmarks.Tests;

/// <summary>
/// Someone with two shells and a script, who takes steps given as text and checks the invariants at each. A step that makes no
/// sense, such as moving a folder that is not there, does nothing. Every request that can carry a token is delivered twice.
/// </summary>
internal sealed class CheckedPerson : IDisposable
{
    private const string Excluded = "private";

    private static readonly string[] Names = ["shop", "blog", "build", "api", "out"];

    private readonly Person _me = new();

    /// <summary>The bookmarks before each change to them, latest last.</summary>
    private readonly Stack<string> _undone = [];

    /// <summary>The names of the folders that the user has answered a question with, saved or forgotten.</summary>
    private readonly HashSet<string> _approved = [];

    /// <summary>The bookmarks whose folder a jump has followed, under every name that they have had.</summary>
    private readonly HashSet<string> _carried = [];

    private (string Session, string Here) _otherShell = ("two", "");
    private bool _hasDaemon = true;
    private int _count;

    public CheckedPerson() => _me.Config($"exclude = ['~/{Excluded}']");

    public string AnyStep(Random random)
    {
        var folders = Directory.GetDirectories(_me.Home, "*", SearchOption.AllDirectories).Select(_me.Relative)
            .Where(path => path[0] != '.' && path != Excluded).Order().ToList();
        string Folder() => folders.Count == 0 ? "shop" : random.One(folders);
        string Fresh() => random.Next(2) == 0 ? random.One(Names) : $"{Folder()}/{random.One(Names)}";
        string Word() => random.Next(4) switch { 0 => PathText.Name(Folder()), 1 => random.One(Names)[..2], _ => random.One(Names) };

        var folder = Folder();
        var renamed = $"{folder[..(folder.LastIndexOf('/') + 1)]}new{++_count}x";
        return random.Next(40) switch
        {
            < 4 => $"mkdir {Fresh()}",
            < 5 => $"cp {folder} {Fresh()}",
            < 9 => $"mv {folder} {random.One([renamed, renamed, Fresh(), folder + ".old"])}",
            < 10 => $"swap {folder} {Folder()}",
            < 11 => $"rm {folder}",
            < 16 => $"cd {random.One([folder, folder, folder, ".", Excluded])}",
            < 24 => $"j {Word()} {random.Next(3)}",
            < 27 => $"script {Word()}",
            < 30 => $"s {random.One([PathText.Name(folder), random.One(Names)])} {folder}",
            < 31 => random.One([$"d {Word()}", $"rename {Word()} {Word()}", $"each {folder} {Folder()}"]),
            < 33 => "undo",
            < 35 => random.One(["clean", $"forget {folder}", $"forget {Fresh()}", $"unlearn {Word()}"]),
            < 36 => "shell",
            < 38 => random.One([$"restart {Word()}", "daemon"]),
            _ => $"wait {random.One([20, 600, 90_000])}",
        };
    }

    public void Take(string step)
    {
        if (!_hasDaemon)
            Restart();

        var before = _me.Bookmarks();
        try
        {
            Act(step.Split(' '), before);
        }
        catch (BookmarksException)
        {
            Assert.Equal(before, _me.Bookmarks());
        }

        if (step != "undo" && _me.Bookmarks() != before)
            _undone.Push(before);
    }

    public void Dispose() => _me.Dispose();

    private static string Text(JumpResult? answer) => answer is null ? "fails" : answer.Path ?? "asks " + string.Join(' ', answer.Choices!);

    private static Dictionary<string, string> ByName(string bookmarks) =>
        bookmarks.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    private bool Exists(string folder) => Directory.Exists(_me.At(folder));

    private bool CanMove(string from, string to) => Exists(from) && !Exists(to) && !PathText.IsWithin(_me.At(to), _me.At(from)) && Exists(PathText.Parent(_me.At(to))!);

    private void Act(string[] step, string bookmarks)
    {
        switch (step)
        {
            case ["mkdir", var folder]:
                _me.Dir(folder);
                break;
            case ["cp", var from, var to] when CanMove(from, to):
                _me.Sh($"cp -r {from} {to}");
                break;
            case ["mv", var from, var to] when CanMove(from, to):
                Directory.Move(_me.At(from), _me.At(to));
                break;
            case ["swap", var a, var b] when Exists(a) && Exists(b) && !a.StartsWith(b, StringComparison.Ordinal) && !b.StartsWith(a, StringComparison.Ordinal):
                _me.Sh($"mv {a} .swap; mv {b} {a}; mv .swap {b}");
                break;
            case ["rm", var folder] when Exists(folder):
                Directory.Delete(_me.At(folder), recursive: true);
                break;
            case ["cd", var folder] when Exists(folder) || folder == Excluded:
                _me.Cd(folder == "." ? "" : folder);
                break;
            case ["j", var word, var row]:
                Jump(word, int.Parse(row));
                CheckWhatAJumpChanged(bookmarks);
                break;
            case ["script", var word]:
                JumpInScript(word);
                CheckWhatAJumpChanged(bookmarks);
                break;
            case ["s", var name, var folder]:
                Twice(_me.Api.Add, new AddRequest { Name = name, Path = _me.At(folder) });
                _approved.Add(PathText.Name(folder));
                break;
            case ["each", var a, var b]:
                Twice(_me.Api.Add, new AddRequest { Each = [_me.At(a), _me.At(b)] });
                _approved.UnionWith([PathText.Name(a), PathText.Name(b)]);
                break;
            case ["d", var name]:
                Twice(_me.Api.Remove, new RemoveRequest { Names = [name] });
                break;
            case ["rename", var from, var to]:
                Twice(_me.Api.Rename, new RenameRequest { From = from, To = to });
                _carried.UnionWith(_carried.Contains(from) ? [to] : []);
                break;
            case ["undo"]:
                Undo(bookmarks);
                break;
            case ["clean"]:
                var cleaner = new Cleaner(_me.Coordinator, _me.Home);
                cleaner.Apply(cleaner.Plan());
                break;
            case ["forget", var folder]:
                Forget(folder);
                break;
            case ["unlearn", var word]:
                Twice(_me.Api.Forget, new ForgetRequest { Query = [word] });
                break;
            case ["shell"]:
                ((_me.Session, _me.Here), _otherShell) = (_otherShell, (_me.Session, _me.Here));
                break;
            case ["restart", var word]:
                CheckRestart(word);
                break;
            case ["daemon"]:
                _hasDaemon = !_hasDaemon;
                break;
            case ["wait", var seconds]:
                _me.Pass(int.Parse(seconds));
                break;
        }
    }

    private void Restart()
    {
        _me.RunMaintenance();
        _me.Crash();
    }

    /// <returns>Null if the jump fails.</returns>
    private JumpResult? Send(JumpRequest request)
    {
        try
        {
            return _me.Api.Jump(request);
        }
        catch (BookmarksException)
        {
            return null;
        }
    }

    private JumpResult? Foresee(string word) => Send(_me.Fill(new JumpRequest { Words = [word], Ask = true, DryRun = true }));

    private string State() => $"{_me.Export()}\n{_me.Coordinator.Update(state => state.History.Recent.All.Count)} events";

    /// <summary>A request that is delivered twice counts once.</summary>
    private Report Twice<T>(Func<T, Report> method, T request)
        where T : ChangeRequest
    {
        request.Token = $"{++_count}";
        var report = method(_me.Fill(request));
        var state = State();
        method(request);
        Assert.Equal(state, State());
        return report;
    }

    /// <param name="row">The answer if it asks, from 1; 0 cancels.</param>
    private void Jump(string word, int row)
    {
        _me.Pass(seconds: 1);
        var before = State();
        var foreseen = Foresee(word);
        var request = _me.Fill(new JumpRequest { Words = [word], Ask = true, Token = $"{++_count}" });
        var answer = Send(request);
        Assert.True(Text(foreseen) == Text(answer), $"the preview said {Text(foreseen)}, and the jump {Text(answer)}");

        if ((answer?.Path ?? answer?.Choices!.ElementAtOrDefault(row - 1)) is not { } path)
        {
            Assert.Equal(before, State());
            return;
        }

        var name = PathText.Name(path);
        if (answer!.Path is null)
        {
            Twice(_me.Api.Choose, new ChooseRequest { Words = [word], Path = path });
            _approved.Add(name);
        }

        // Only a rename gives a name with a digit.
        var isByOldName = name.Any(char.IsDigit) && !name.Contains(word) && !word.Any(char.IsDigit) && !_approved.Contains(name);
        Assert.False(isByOldName && path != _me.At(_me.Here), $"{word} does not name {path}");
        if (path != _me.At(_me.Here))
            _me.Cd(_me.Relative(path));

        var arrived = State();
        if (answer.Path is not null)
            Send(request);
        Assert.True(arrived == State(), "a late second delivery has counted");
        var again = Foresee(word);
        Assert.True(again is null || (again.Path ?? again.Choices![0]) == path, $"the same line again: {Text(again)}, after {path}");
    }

    private void JumpInScript(string word)
    {
        var session = $"script{++_count}";
        var first = Send(new JumpRequest { Words = [word], Cwd = _me.Home, Session = session })?.Path;
        var second = first is null ? null : Send(new JumpRequest { Words = [word], Cwd = first, Session = session })?.Path;
        Assert.True(second is null || second == first, $"a script went to {first}, and then to {second}");
    }

    /// <summary>A jump may point a bookmark elsewhere only if its folder is gone, or to move it back.</summary>
    private void CheckWhatAJumpChanged(string before)
    {
        var (old, now) = (ByName(before), ByName(_me.Bookmarks()));
        Assert.Equal(old.Keys, now.Keys);
        foreach (var name in old.Keys.Where(name => old[name] != now[name]))
        {
            Assert.True(!Exists(old[name]) || _carried.Contains(name), $"{name} never moved, and now leads to {now[name]}");
            _carried.Add(name);
        }
    }

    private void Undo(string before)
    {
        var report = Twice(_me.Api.Undo, new ChangeRequest());
        Assert.StartsWith(report.Done.Count > 0 ? "undid " : "cannot undo ", report.Done.Concat(report.Skipped).First());
        if (_me.Bookmarks() != before && _undone.TryPop(out var expected))
            Assert.Equal(expected, _me.Bookmarks());
    }

    private void Forget(string folder)
    {
        var path = _me.At(folder);
        var isBookmarked = ByName(_me.Bookmarks()).Values.Any(other => other.StartsWith(folder, StringComparison.Ordinal));
        var hasLongerNamesake = _me.Stored().Contains(path + ".old");
        try
        {
            Twice(_me.Api.Forget, new ForgetRequest { Paths = [path], Recursive = true });
            _undone.Clear();

            // A move whose old or new path is forgotten can no longer be asked about.
            _approved.UnionWith(ByName(_me.Bookmarks()).Values.Select(PathText.Name));
        }
        catch (BookmarksException e) when (e.Message.StartsWith("not in the history", StringComparison.Ordinal))
        {
            // Then no file may hold it either.
        }

        _me.RunMaintenance();
        Assert.True(isBookmarked || hasLongerNamesake || !_me.Stored().Contains(path), $"a file still holds {folder}");
    }

    private void CheckRestart(string word)
    {
        string Answers() => $"{Text(Foresee(word))}; {string.Join(' ', _me.Query(word).Select(place => place.Path))}";

        var before = Answers();
        Restart();
        Assert.Equal(before, Answers());
        Assert.DoesNotContain(_me.At(Excluded), _me.Stored());
    }
}
