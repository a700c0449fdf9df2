using System.Text;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>A supported shell: its quoting, its start-up files, and its format for completion items.</summary>
/// <param name="extension">The extension of the shell's shim in shell-integration/.</param>
internal abstract class Shell(string name, string extension, string executable)
{
    public const string UsualBypass = "command bm";

    public static Shell Bash { get; } = new BashShell();

    public static Shell Zsh { get; } = new ZshShell();

    public static Shell Fish { get; } = new FishShell();

    public static Shell PowerShell { get; } = new PowerShellShell();

    public static IReadOnlyList<Shell> All { get; } =
    [
        Bash,
        Zsh,
        Fish,
        PowerShell,
        new NuShell(),
        new ElvishShell(),
        new XonshShell(),
        new TcshShell(),
        new PosixShell("posix", programs: ["sh", "dash", "ash"], rcNames: [".shrc", ".dashrc", ".ashrc"], newRcName: ".profile"),
        new PosixShell("ksh", programs: ["ksh", "ksh93", "mksh", "oksh"], rcNames: [".kshrc", ".mkshrc"], newRcName: ".kshrc"),
    ];

    public static IEnumerable<string> Names => All.Select(shell => shell.Name);

    public string Name => name;

    public string Extension => extension;

    public string Executable => executable;

    /// <summary>The last part of the session names that this shell's shim creates.</summary>
    public virtual string Tag => Executable;

    /// <summary>How to run bm when a function or an alias has that name.</summary>
    public virtual string Bypass => UsualBypass;

    /// <summary>Whether the shim records a visit at the next prompt, and not as soon as the directory changes.</summary>
    public virtual bool RecordsAtPrompt => true;

    /// <summary>False if the shim cannot tell a typed cd from a cd in a function or a script, which must never search the history.</summary>
    public virtual bool CanReplaceCd => true;

    /// <summary>False if the shim cannot see whether an rc file or a sourced script has called it.</summary>
    public virtual bool ReportsScripts => true;

    /// <summary>Besides those that <see cref="ShimOptions"/> refuses for every shell.</summary>
    public virtual ReservedNames Reserved => new("");

    public virtual WordSyntax Syntax => new();

    /// <summary>Null for a shell whose shim is one file.</summary>
    public virtual ShimGenerator? Generator => null;

    /// <summary>The shell that started this process; null if it has no shim.</summary>
    public static Shell? Here => OfSession(ThisProcess.Variable("BM_SESSION"));

    public static Shell Named(string name) => All.FirstOrDefault(shell => shell.Name == name || shell.Executable == name)
        ?? throw BookmarksException.Usage($"unknown shell: {name}; use one of {string.Join(", ", Names)}");

    /// <summary>The shell whose shim named this session; null if none did.</summary>
    public static Shell? OfSession(string? session)
    {
        var tag = new SessionId(session).ShellTag ?? session;
        return All.FirstOrDefault(shell => shell.Tag == tag) ?? All.FirstOrDefault(shell => shell.Name == tag);
    }

    /// <summary>One word that this shell reads back as exactly this text. It is on one line and safe to show.</summary>
    public abstract string Quote(string text);

    /// <summary>A value for the right-hand side of an assignment.</summary>
    public virtual string Literal(string text) =>
        Printable.IsSafe(text) && !text.Contains('\'') && !text.Contains('\\') ? $"'{text}'" : Quote(text);

    /// <summary>Quotes a path for an rc file. A path below home is written relative to home, since rc files are often shared between machines.</summary>
    public virtual string QuotePath(string path, string home) =>
        BelowHome(path, home) is { } rest ? $"\"$HOME{rest}\"" : Literal(PathText.ToPosix(path));

    /// <summary>Sets a global variable that other programs do not see.</summary>
    public abstract string Assign(string variable, string value);

    public abstract string Export(string variable, string value);

    /// <summary>The key in the line editor's notation; empty if the line editor cannot bind it.</summary>
    public abstract string FormatKey(Hotkey key);

    /// <summary>The start-up file that a new terminal reads.</summary>
    public abstract string RcPath(string home);

    /// <summary>The start-up files to which <c>bm setup</c> adds its block (see <see cref="RcFile"/>).</summary>
    public virtual IEnumerable<string> RcPaths(string home) => [RcPath(home)];

    /// <summary>Every start-up file that may hold a block, for <c>bm setup --remove</c>.</summary>
    public virtual IEnumerable<string> PossibleRcPaths(string home) => RcPaths(home);

    /// <summary>The line of the block that puts a folder on PATH, unless it is there.</summary>
    public abstract string AddToPath(string quotedFolder);

    /// <summary>The line of the block that loads the shim, if that file is there. It starts no process.</summary>
    public abstract string Load(string quotedFile);

    /// <summary>Guards a line of the block, if other shells read this start-up file too.</summary>
    public virtual string OnlyForThisShell(string line, string rc) => line;

    /// <summary>Whether <c>bm setup</c> puts a block in this shell's start-up file.</summary>
    public virtual bool ShouldBeHooked(string home) => SearchPath.Find(Executable) is not null || File.Exists(RcPath(home));

    /// <summary>What <c>bm setup</c> should say about this shell, hooked or not.</summary>
    public virtual string? SetupRemark(string home) => null;

    /// <summary>What <c>bm init</c> prints: the settings, then the shim's code.</summary>
    public virtual string ShimText(ShimOptions shim)
    {
        if (Generator is { } generator)
            return generator.Text(shim);

        if (shim.TakesCd && !CanReplaceCd)
        {
            Output.Say($"in {Name}, cd stays as it is, since a typed one cannot be told from a script's; use j and ji there");
            shim = shim.WithoutCd();
        }

        var settings = shim.Settings(this).Select(setting => Assign(setting.Name, setting.Value));
        return $"{string.Join('\n', settings)}\n{ShimSource()}";
    }

    /// <summary>Writes what <c>bm setup</c> keeps in its folder for this shell.</summary>
    public virtual void Install(ShimOptions shim, string folder)
    {
        // Drop --cmd cd here for a shell that the user does not use, so that ShimText does not warn about that shell.
        if (!CanReplaceCd && !ShouldBeHooked(ThisProcess.Home))
            shim = shim.WithoutCd();
        if (Generator is { } generator)
            generator.Install(shim, folder);
        else
            SetupFiles.Write(ShimPath(folder), ShimText(shim));
    }

    /// <summary>The file in the set-up folder that the block loads.</summary>
    public virtual string ShimPath(string folder) => $"{folder}/bookmarks.{Extension}";

    /// <summary>Prints the items in the format that this shell's shim reads: by default "word TAB description" lines.</summary>
    /// <param name="word">The word that is being completed.</param>
    /// <param name="extra">What the shim passed to <c>bm complete</c> after the line.</param>
    public virtual void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        foreach (var item in items)
            Output.Line($"{Insertion(item, word)}\t{Printable.Escape(item.Description ?? "")}");
    }

    /// <summary>Formats a jump for BM_SHIM=own, which a shell uses if it cannot read every path in the plain format.</summary>
    public virtual string Answer(ShellAnswer answer) => answer.Plain;

    public override string ToString() => Name;

    protected string ShimSource()
    {
        using var reader = new StreamReader(typeof(Shell).Assembly.GetManifestResourceStream($"bookmarks.{Extension}")!);
        return reader.ReadToEnd();
    }

    /// <summary>Some shells are often installed but never typed into, so setup asks this instead of looking on PATH.</summary>
    protected static bool IsLoginShell(params string[] names) => ThisProcess.Variable("SHELL") is { } path && names.Contains(PathText.Name(path));

    /// <summary>Makes one word by escaping each character, with no quotes around the word.</summary>
    protected static string EscapeEach(string text, Func<Rune, string> escape) => text == "" ? "''" : string.Concat(text.EnumerateRunes().Select(escape));

    /// <summary>Makes a string in double quotes, for a shell in which only the quote and the backslash are special there.</summary>
    protected static string DoubleQuote(string text, Func<Rune, string> escapeUnprintable)
    {
        return $"\"{string.Concat(text.EnumerateRunes().Select(Escape))}\"";

        string Escape(Rune rune)
        {
            if (!Printable.IsSafe($"{rune}"))
                return escapeUnprintable(rune);
            return rune.Value is '"' or '\\' ? $@"\{rune}" : $"{rune}";
        }
    }

    /// <summary>Writes each byte of the character as \xNN.</summary>
    protected static string HexEscape(Rune rune) => string.Concat(RawText.Encode($"{rune}").Select(b => $@"\x{b:x2}"));

    protected static bool IsPlain(Rune rune) => Rune.IsLetterOrDigit(rune) || rune.Value is '/' or '.' or '-' or '_' or '+';

    /// <summary>"/rest" for the path ~/rest. Null if the path is outside home, or would need an escape inside double quotes.</summary>
    protected static string? BelowHome(string path, string home)
    {
        if (PathText.WithTilde(path, home) is not ['~', .. var rest])
            return null;
        return rest.All(c => char.IsAsciiLetterOrDigit(c) || "/._- ".Contains(c)) ? rest : null;
    }

    /// <summary>Quotes the item. Keeps what was typed up to the last '/', which may be a ~ or a variable that must stay unquoted.</summary>
    protected string Insertion(CompletionItem item, ShellWord word)
    {
        var head = word.Text[..(word.Text.LastIndexOf('/') + 1)];
        var rawHead = word.Raw[..(word.Raw.LastIndexOf('/') + 1)];
        var extendsHead = head != "" && item.Text.Length > head.Length && item.Text.StartsWith(head, StringComparison.Ordinal);
        if (extendsHead && ShellWords.Split(rawHead, this)[^1] is [{ IsInQuotes: false }])
            return rawHead + Quote(item.Text[head.Length..]);
        if (PathText.WithTilde(item.Text, ThisProcess.Home) is ['~', '/', .. var rest])
            return rest == "" ? "~/" : "~/" + Quote(rest);
        return Quote(item.Text);
    }
}
