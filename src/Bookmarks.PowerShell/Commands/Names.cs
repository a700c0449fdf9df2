using System.Management.Automation;
using System.Management.Automation.Language;

namespace Bookmarks.PowerShell;

/// <summary>Defines our commands, and tells bm through BM_COMMANDS and BM_CLASHES which names this shell really has.</summary>
internal sealed class Names(Session session)
{
    private const CommandTypes Shadowing = CommandTypes.Alias | CommandTypes.Function | CommandTypes.Filter;

    private readonly List<string> _defined = [];
    private readonly List<string> _forced = [];
    private readonly Dictionary<string, string> _verbs = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _foundAtLoad = [];
    private string _clashes = "";

    public bool BmIsHidden { get; private set; }

    /// <summary>The name of one of our jump commands, if there is any.</summary>
    public string? FirstJump => _defined.Find(name => _verbs[name].StartsWith("jump", StringComparison.Ordinal));

    public void Define(List<CommandRow> table)
    {
        var programs = new Programs(Folders.SearchPath());
        var script = "";
        foreach (var row in table)
            script += Definition(row, programs);
        if (_defined.Count == 0)
            return;

        ScriptBlock.Create(script + Functions.Completers(_defined)).InvokeReturnAsIs();
        Environment.SetEnvironmentVariable("BM_COMMANDS", string.Join(' ', _defined));
        Export(_foundAtLoad);
    }

    /// <summary>Redefines the names that the user forced (cd, or the short names), if the profile has redefined them since we were loaded.</summary>
    public void Reclaim()
    {
        foreach (var name in _forced)
        {
            if (IsTakenByOther(name))
                ScriptBlock.Create(Displace(name, _verbs[name])).InvokeReturnAsIs();
        }
    }

    public void AddClash(string clash) => _foundAtLoad.Add(clash);

    /// <summary>Looks for names that something else has hidden since.</summary>
    /// <returns>Whether the clashes have changed.</returns>
    public bool Inspect()
    {
        var clashes = new List<string>(_foundAtLoad);
        BmIsHidden = Find("bm") is { } command && !LeadsToBm(command);
        if (BmIsHidden)
            clashes.Add("lost.bm");
        foreach (var name in _defined)
        {
            if (IsTakenByOther(name))
                clashes.Add("lost." + name);
        }

        var before = _clashes;
        Export(clashes);
        return _clashes != before;
    }

    /// <summary>Whether something else was hiding this command of ours at the last prompt.</summary>
    public bool IsLost(string name) => _clashes.Split(' ').Contains("lost." + name, StringComparer.OrdinalIgnoreCase);

    public bool HasUnreportedClash(Store store) =>
        _clashes != "" && store.Find() is { } location
        && Array.Exists(_clashes.Split(' '), clash => !File.Exists($"{location.Data}/said/powershell.{clash}"));

    /// <summary>The bm command that a name stands for; "bm" for any that is not ours.</summary>
    public string VerbOf(string? name) => name is not null && _verbs.TryGetValue(name, out var verb) ? verb : "bm";

    /// <summary>The user's own cd function, such as version managers define, whether or not ours now has its name.</summary>
    public ScriptBlock? UserCd() => _verbs.ContainsKey("cd") ? session.UserCd : CdFunction();

    public ScriptBlock? Function(string name) => (Find(name) as FunctionInfo)?.ScriptBlock;

    private static bool IsOurs(CommandInfo command) =>
        command is FunctionInfo && command.Definition.Contains(Functions.Marker, StringComparison.Ordinal);

    /// <summary>Whether a function or alias named bm runs our program. A wrapper must contain one of these texts, or it would call itself.</summary>
    private static bool LeadsToBm(CommandInfo command) =>
        Array.Exists(["bm.exe", "/bm", "Application"], sign => command.Definition.Contains(sign, StringComparison.OrdinalIgnoreCase));

    private static bool SetsLocation(Ast node) =>
        node is CommandAst command && (command.GetCommandName() ?? "").EndsWith("Set-Location", StringComparison.OrdinalIgnoreCase);

    /// <summary>Finds the user's cd function, directly or through the alias cd. An alias target counts only if it calls Set-Location.</summary>
    private ScriptBlock? CdFunction()
    {
        var command = Find("cd");
        if (command is not AliasInfo alias)
            return command is FunctionInfo function && !IsOurs(function) ? function.ScriptBlock : null;
        if (alias.Definition == "Set-Location")
            return null;
        if (Find(alias.Definition) is not FunctionInfo target || IsOurs(target))
            return null;
        return target.ScriptBlock.Ast.Find(SetsLocation, searchNestedScriptBlocks: true) is null ? null : target.ScriptBlock;
    }

    /// <summary>The function's text; empty if its name is left alone.</summary>
    private string Definition(CommandRow row, Programs programs) => row.Kind switch
    {
        CommandRow.Main => TakeMain(row.Name, row.Name == "cd" ? "cd" : row.Verb, programs),
        CommandRow.Unlisted => Displace(row.Name, row.Verb),
        _ => TakeShort(row, programs),
    };

    private string TakeShort(CommandRow row, Programs programs)
    {
        // PowerShell ignores case, so with --cmd S the name s is already ours.
        if (_verbs.ContainsKey(row.Name))
            return "";
        if (row.Kind == CommandRow.WhereFree && !IsFree(row.Name, programs))
        {
            AddClash("skipped." + row.Name);
            return "";
        }

        if (row.Kind == CommandRow.Forced)
            _forced.Add(row.Name);
        return Adopt(row.Name, row.Verb);
    }

    private string TakeMain(string name, string verb, Programs programs)
    {
        var staysReachable = name == "cd" && (Find(name) is not AliasInfo { Definition: not "Set-Location" } || CdFunction() is not null);
        if (!staysReachable && !IsFree(name, programs))
            session.Replaced.Add(name);
        if (session.Replaced.Contains(name) && !_verbs.ContainsKey(name))
            AddClash("took." + name);
        if (name == "cd")
            _forced.Add(name);
        return Adopt(name, verb);
    }

    private string Adopt(string name, string verb)
    {
        if (!_verbs.ContainsKey(name))
            _defined.Add(name);
        _verbs[name] = verb;
        return Displace(name, verb);
    }

    /// <summary>Removes any alias that would hide our function, and returns the function's text.</summary>
    private string Displace(string name, string verb)
    {
        if (verb == "cd")
            session.UserCd = CdFunction() ?? session.UserCd;

        // An alias such as cd has a copy in every scope, and one is removed at a time.
        while (Find(name) is AliasInfo { Options: var options } && !options.HasFlag(ScopedItemOptions.Constant))
            session.Engine.InvokeProvider.Item.Remove(["Alias:" + name], recurse: false, force: true, literalPath: true);
        return verb == "cd" ? Functions.Cd : Functions.Command(name, verb);
    }

    private bool IsFree(string name, Programs programs) => Find(name) is { } command ? IsOurs(command) : !programs.Has(name);

    private bool IsTakenByOther(string name) => Find(name) is { } command && !IsOurs(command);

    /// <summary>Avoids GetCommand, which on a miss searches every module that could be loaded.</summary>
    private CommandInfo? Find(string name)
    {
        foreach (var command in session.Engine.InvokeCommand.GetCommands(name, Shadowing, nameIsPattern: false))
            return command;
        return null;
    }

    private void Export(List<string> clashes)
    {
        _clashes = string.Join(' ', clashes);
        Environment.SetEnvironmentVariable("BM_CLASHES", _clashes);
    }
}
