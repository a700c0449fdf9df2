using static Bookmarks.Tests.Feature;

namespace Bookmarks.Tests;

/// <summary>One kind of shell: what it can do, how <see cref="Tmux"/> starts it, and the pieces of its language that scenarios need.</summary>
internal abstract class TestShell(string kind)
{
    private const Feature LineEditor = Feature.Hotkey | Tab | TabWithSpaces | TakeOverCd;
    private const Feature Posix = UnixSyntax | NonUtf8Names | LogicalPaths | DeletedCwd | Scripts | RedirectedInput | BackgroundJobs;

    public static IReadOnlyList<TestShell> All { get; } =
    [
        new TestBash { Features = Main | Posix | LineEditor | Pushd, Routes = ["bash/pipes", "bash/bm"] },
        new TestZsh { Features = Main | Posix | LineEditor | Pushd, Routes = ["zsh", "zsh/bm"] },
        new TestFish { Features = Main | (Posix & ~BackgroundJobs) | LineEditor | Pushd },
        new TestPowerShell { Features = Main | LineEditor | Pushd | LogicalPaths | DeletedCwd | Scripts, Routes = ["pwsh", "pwsh/bm"] },
        new TestWindowsPowerShell { Features = (LineEditor & ~TakeOverCd) | Pushd | LogicalPaths | DeletedCwd | Scripts },
        new TestNushell { Features = LineEditor | LogicalPaths | Scripts },
        new TestElvish { Features = LineEditor | NonUtf8Names | DeletedCwd | RedirectedInput | BackgroundJobs },
        new TestXonsh { Features = LineEditor | Pushd | LogicalPaths | DeletedCwd | Scripts },
        new TestTcsh { Features = Tab | Pushd | NonUtf8Names | LogicalPaths | DeletedCwd | Scripts | BackgroundJobs },
        new TestPosix("dash", shim: "posix", command: "dash") { Features = Posix },
        new TestPosix("busybox", shim: "posix", command: "busybox ash") { Features = Posix },
        new TestPosix("ksh", shim: "ksh", command: "ksh") { Features = Posix },
    ];

    public string Kind => kind;

    public Feature Features { get; private init; }

    /// <summary>The shell's routes to the daemon, as kinds for <see cref="Tmux"/>. A shell with a direct route has two.</summary>
    public IReadOnlyList<string> Routes { get; private init; } = [kind];

    public virtual Shell Shell => Shell.Named(kind);

    /// <summary>The program that must be installed.</summary>
    public virtual string Program => Shell.Executable;

    /// <summary>The command that runs a script, given its path.</summary>
    public virtual string Command => Program;

    /// <summary>The command that starts the shell as a terminal does, on the user's own start-up files.</summary>
    public virtual string Login => Command;

    /// <summary>The name of the start-up file, which gets a folder of its own.</summary>
    public virtual string RcName => "rc";

    /// <summary>Whether Tab opens a menu even for one completion item, so that Enter is needed to accept it.</summary>
    public virtual bool TabOpensMenu => false;

    /// <summary>Where to redirect output that is not wanted.</summary>
    public virtual string NullDevice => "/dev/null";

    /// <summary>The character that makes the following space part of a word.</summary>
    public virtual char Escape => '\\';

    /// <summary>An expression for the last command's status.</summary>
    public virtual string LastStatus => "$?";

    /// <summary>The shell of a kind or of a route, such as "zsh" or "zsh/bm".</summary>
    public static TestShell Of(string kind) => All.Single(shell => shell.Kind == kind.Split('/')[0]);

    public bool Has(Feature features) => Features.HasFlag(features);

    /// <summary>The arguments of env that start the shell, interactive, on this start-up file.</summary>
    public abstract string Start(Sandbox box, string rc);

    /// <summary>Code for a prompt that shows <see cref="Tmux.Prompt"/> and appends "STATUS NUL DIRECTORY NUL" to the file.</summary>
    public abstract string Prompt(string file);

    /// <summary>Code that loads the shim, given these flags of <c>bm init</c>.</summary>
    public abstract string Init(Sandbox box, string flags);

    /// <summary>A line that enters the directory with the shell's own command.</summary>
    public virtual string Cd(string path) => "cd " + Shell.Quote(path);

    /// <summary>Whether the shell's own cd can enter a directory of this name.</summary>
    public virtual bool CanEnter(string name) => true;

    /// <summary>Code for a function of this name that runs this code.</summary>
    public virtual string Define(string name, string code) => $"{name}() {{ {code}; }}";

    /// <summary>Code for an alias. A shell whose aliases cannot hold a command line gets a function.</summary>
    public virtual string Alias(string name, string code) => Define(name, code);

    /// <summary>A line that runs the file in this shell.</summary>
    public virtual string Source(string file) => "source " + file;

    /// <summary>A line that removes an environment variable.</summary>
    public virtual string Unset(string variable) => "unset " + variable;
}
