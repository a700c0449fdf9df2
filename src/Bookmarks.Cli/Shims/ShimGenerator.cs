using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>
/// Writes the shim of bash, zsh or fish from the parts in shell-integration/SHELL/, for one set of options. A shell loads the
/// session, the hooks and stubs at start. It loads the rest at the first command, Tab or key.
/// </summary>
internal abstract class ShimGenerator(Shell shell)
{
    /// <summary>How many files of earlier set-ups stay, for shells that are open and have not loaded theirs yet.</summary>
    private const int EarlierFilesKept = 8;

    protected Shell Shell => shell;

    /// <summary>What <c>bm init</c> prints. The code that loads on demand is a string in the same text.</summary>
    public string Text(ShimOptions shim)
    {
        var cached = shim.Location is { } location ? CacheEntry(location.Key, location.Assignments(this)) : "";
        var settings = $"{Assign("__bm_location", cached)}\n{Assign("__bm_rest", OnDemand(shim))}\n";
        return AsText(settings, AtStart(shim, "from-text"), Commands(shim), shim.IsStandIn);
    }

    /// <summary>Writes what <c>bm setup</c> keeps. The file that loads on demand is written first, and named by its content.</summary>
    public void Install(ShimOptions shim, string folder)
    {
        var rest = OnDemand(shim);
        var restName = $"rest-{RawText.Hash(RawText.Encode(rest)):x16}.{shell.Extension}";
        SetupFiles.Write($"{folder}/{restName}", rest);

        var settings = $"{AssignWords("__bm_files", shell.QuotePath(folder, ThisProcess.Home))}\n{Assign("__bm_rest", restName)}\n";
        SetupFiles.Write(shell.ShimPath(folder), AsFile(settings + AtStart(shim, "from-files") + Commands(shim)));
        if (shim.Location is { } location)
            new ShellCache(this, $"{folder}/locations.{shell.Extension}").Put(location.Key, location.Assignments(this));

        var earlier = Directory.GetFiles(folder, $"rest-*.{shell.Extension}").Where(file => Path.GetFileName(file) != restName);
        foreach (var file in earlier.OrderByDescending(File.GetLastWriteTimeUtc).Skip(EarlierFilesKept))
            File.Delete(file);
    }

    /// <summary>Sets a global variable. The value may have several lines.</summary>
    public string Assign(string variable, string value) => AssignWords(variable, QuoteCode(value));

    /// <summary>Sets a variable that exists already, in code that must stay on one line.</summary>
    public abstract string Update(string variable, string value);

    /// <summary>Sets a list that exists already.</summary>
    public abstract string UpdateList(string variable, IEnumerable<string> values);

    /// <summary>One line that runs the assignments if the first argument is the key, and then sets __bm_found.</summary>
    public abstract string CacheEntry(string key, IEnumerable<string> assignments);

    /// <summary>The start of <see cref="CacheEntry"/>.</summary>
    public abstract string CacheTest(string key);

    /// <summary>Which of the wanted keys the shell is to bind, and whether the main one is among them.</summary>
    /// <param name="bindings">What the shell printed about its keys.</param>
    public abstract KeyVerdict JudgeKeys(ShimOptions shim, Observation observed, string bindings);

    /// <summary>The parts that load at start, besides the core.</summary>
    protected virtual string[] StartParts(ShimOptions shim) => shim.Key is null ? [] : ["key"];

    /// <summary>The widget is there under --no-key too, since users bind it to keys of their own.</summary>
    protected virtual string[] OnDemandParts(ShimOptions shim) => ["enter", "jump", "complete", "judge", "widget"];

    /// <summary>What the first prompt runs. It defines some names again, because the rest of the rc file may have taken them.</summary>
    protected virtual IEnumerable<string> AfterRcFile(ShimOptions shim)
    {
        var forced = shim.Commands().Where(command => command.IsShort && shim.ShortNames == ShortNames.Forced).Select(ForcedDefinition);
        return shim.TakesCd ? forced.Append("__bm_define_cd_again") : forced;
    }

    protected abstract string AssignWords(string variable, string quoted);

    protected abstract string AssignList(string variable, IEnumerable<string> values);

    /// <summary>A string in single quotes, with its line breaks as they are.</summary>
    protected abstract string QuoteCode(string code);

    /// <summary>The settings that this shell's own parts need for the hotkey.</summary>
    protected abstract IEnumerable<string> KeySettings(ShimOptions shim);

    /// <summary>A function that passes its arguments on to a command.</summary>
    protected abstract string Forward(string name, string command);

    protected abstract string Function(string name, IEnumerable<string> statements);

    protected abstract string UnlessTaken(string name, string statements);

    /// <summary>Removes what would hide a function of this name; empty if registering the function does that.</summary>
    protected virtual string Free(string name) => "";

    /// <summary>Keeps the user's aliases from changing the code while it is parsed.</summary>
    protected virtual string WithoutAliases(string code) => code;

    /// <summary>Guards a file, so that a shell that is too old or of another kind runs none of it.</summary>
    protected abstract string AsFile(string code);

    /// <summary>As <see cref="AsFile"/>, for text that is evaluated in the middle of the user's rc file.</summary>
    /// <param name="yields">Whether a shim that is already loaded stays, and only gets the commands.</param>
    protected abstract string AsText(string settings, string atStart, string commands, bool yields);

    private string AtStart(ShimOptions shim, string source)
    {
        var main = shim.Commands().Where(command => !command.IsShort && command.Name != "cd").Select(command => command.Name);
        string[] settings =
        [
            Assign("__bm_exe", shim.Program),
            Assign("__bm_records", shim.RecordsVisits ? "yes" : ""),
            AssignList("__bm_flags", shim.Flags()),
            AssignList("__bm_main", main),
            AssignList("__bm_watched", shim.Commands().Select(command => command.Name).Prepend("bm")),
            .. KeySettings(shim),
        ];

        string[] parts = ["core", source, .. StartParts(shim)];
        return $"{string.Join('\n', settings)}\n{Read(parts)}{Function("__bm_after_rc_file", AfterRcFile(shim))}\n";
    }

    private string Commands(ShimOptions shim)
    {
        var lines = shim.Commands().Select(command => command switch
        {
            { Name: "cd" } => Read(["enter", "cd"]) + "__bm_define_cd",
            { IsShort: true } when shim.ShortNames == ShortNames.Forced => ForcedDefinition(command),
            { IsShort: true } => UnlessTaken(command.Name, Definition(command)),
            _ => Definition(command),
        });

        // People's own aliases and key bindings call zoxide's functions by these names.
        if (shim.IsStandIn)
            lines = lines.Concat([Forward("__zoxide_z", "__bm_jump jump --known"), Forward("__zoxide_zi", "__bm_jump pick --known")]);
        return $"{string.Join('\n', lines)}\n__bm_start\n";
    }

    private string Definition(ShimCommand command)
    {
        var runner = command.ChangesDirectory ? "__bm_jump" : "__bm_run";
        return $"{Forward(command.Name, $"{runner} {command.Verb}")}; __bm_register {command.Name} '{command.Verb}'";
    }

    private string ForcedDefinition(ShimCommand command) => Free(command.Name) + Definition(command);

    /// <summary>The last part says that all was read. Otherwise a stub, which loads and then calls itself, would never end.</summary>
    private string OnDemand(ShimOptions shim) => Read([.. OnDemandParts(shim), "loaded"]);

    /// <summary>Leaves out comments, blank lines and indentation, which a new shell would spend time reading.</summary>
    private string Read(string[] parts)
    {
        var code = new StringBuilder();
        foreach (var part in parts)
        {
            using var reader = new StreamReader(typeof(Shell).Assembly.GetManifestResourceStream($"{part}.{shell.Extension}")!);
            foreach (var line in reader.ReadToEnd().AsSpan().EnumerateLines())
            {
                if (line.TrimStart(' ') is [not '#', ..] statement)
                    code.Append(statement).Append('\n');
            }
        }

        return WithoutAliases(code.ToString());
    }
}
