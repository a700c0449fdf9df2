using Bookmarks.Platform;

namespace Bookmarks.Shells;

public sealed partial record Shell
{
    private const string PosixAddToPath = """case ":$PATH:" in *:@FOLDER@:*) ;; *) export PATH=@FOLDER@":$PATH" ;; esac""";
    private const string PosixLoad = "if [ -r @FILE@ ]; then . @FILE@; fi";

    /// <summary>bash and zsh have shims of their own.</summary>
    private const string NotInBashOrZsh = "case ${BASH-}${ZSH_NAME-} in */bash | zsh) ;; *) @LINE@ ;; esac";

    public static Shell Bash { get; } = new()
    {
        Name = "bash",
        Programs = ["bash"],
        Extension = "bash",
        ReservedNames = "fi select coproc typeset declare export",
        Language = Language.Bash,
        Completions = CompletionFormat.Readline,
        FormatKey = KeyNotation.Readline,
        Keymaps = ["emacs", "vi-insert", "vi-command"],
        JudgeKeys = KeyVerdict.FromReadline,
        Cache = CacheSyntax.Bash,
        Startup = home => StartupFiles.Bash(home, terminalsLogIn: !OperatingSystem.IsLinux()),
        AddToPath = PosixAddToPath,
        Load = PosixLoad,
        GuardInProfile = "case ${BASH-} in */bash) @LINE@ ;; esac",
    };

    public static Shell Zsh { get; } = new()
    {
        Name = "zsh",
        Programs = ["zsh"],
        Extension = "zsh",
        ReservedNames = "fi select coproc repeat foreach typeset declare export",
        RecordsAtPrompt = false,
        Language = Language.Bash,
        Completions = CompletionFormat.Zsh,
        FormatKey = KeyNotation.Readline,
        Keymaps = ["emacs", "viins", "vicmd"],
        JudgeKeys = KeyVerdict.FromZle,
        Cache = CacheSyntax.Bash,
        Startup = StartupFiles.Zsh,
        AddToPath = PosixAddToPath,
        Load = PosixLoad,
        Compile = SetupFiles.CompileForZsh,
    };

    public static Shell Fish { get; } = new()
    {
        Name = "fish",
        Programs = ["fish"],
        Extension = "fish",
        ReservedNames = "source contains complete functions bind abbr break continue exec count",
        RecordsAtPrompt = false,
        Language = Language.Fish,
        Completions = CompletionFormat.Fish,
        FormatKey = KeyNotation.Fish,
        Cache = CacheSyntax.Fish,
        Startup = home => StartupFiles.FirstOf($"{Locations.ConfigHome(home)}/fish/config.fish"),
        AddToPath = "contains -- @FOLDER@ $PATH; or set -gx PATH @FOLDER@ $PATH",
        Load = "if test -r @FILE@; source @FILE@; end",
    };

    public static Shell PowerShell { get; } = new()
    {
        Name = "powershell",
        Programs = ["pwsh"],
        Extension = "ps1",
        // The journal knows PowerShell's sessions by this tag. They append to a separate, locked file.
        Tag = "powershell",
        Bypass = OperatingSystem.IsWindows() ? "bm.exe" : "& (gcm bm -Type Application)[0]",
        RecordsAtPrompt = false,
        Language = Language.PowerShell,
        ReadsFields = true,
        Completions = CompletionFormat.PowerShell,
        FormatKey = KeyNotation.PSReadLine,
        Startup = StartupFiles.PowerShell,
        AddToPath = "if ($env:PATH.Split([IO.Path]::PathSeparator) -notcontains @FOLDER@) "
            + "{ $env:PATH = @FOLDER@ + [IO.Path]::PathSeparator + $env:PATH }",
        Load = "if ([IO.File]::Exists(@FILE@)) { . @FILE@ }",
    };

    public static Shell WindowsPowerShell { get; } = PowerShell with
    {
        Name = "windows-powershell",
        Programs = ["powershell"],
        Extension = "windows.ps1",
        Tag = "windows-powershell",
        RecordsAtPrompt = true,
        CanReplaceCd = false,
        Language = Language.WindowsPowerShell,
        Startup = _ => OperatingSystem.IsWindows() ? StartupFiles.InDocuments("WindowsPowerShell") : new StartupFiles([], []),
    };

    public static Shell Nushell { get; } = new()
    {
        Name = "nushell",
        Programs = ["nu"],
        Extension = "nu",
        Bypass = "^bm",
        ReservedNames = "alias break collect const continue def export export-env extern false hide let loop match module mut null "
            + "overlay run source source-env true try use where",
        IsTooOld = () => Version.TryParse(ThisProcess.Variable("NU_VERSION"), out var version) && version is { Major: 0, Minor: < 110 },
        Language = Language.Nushell,
        ReadsFields = true,
        Completions = CompletionFormat.Nushell,
        FormatKey = KeyNotation.Nushell,
        Startup = StartupFiles.Nushell,
        AddToPath = "if @FOLDER@ not-in $env.PATH { $env.PATH = $env.PATH | prepend @FOLDER@ }",
        // Old releases reject null as the file.
        Load = "source (if (@FILE@ | path exists) { @FILE@ } else { if $nu.os-info.name == windows { null } else { '/dev/null' } })",
    };

    public static Shell Elvish { get; } = new()
    {
        Name = "elvish",
        Programs = ["elvish"],
        Extension = "elv",
        Bypass = "e:bm",
        ReservedNames = "coalesce del fn pragma tmp try use var with",
        Language = Language.Elvish,
        ReadsFields = true,
        Completions = CompletionFormat.Elvish,
        FormatKey = KeyNotation.Elvish,
        Startup = StartupFiles.Elvish,
        IsOftenUnused = true,
        AddToPath = "if (not (has-value $paths @FOLDER@)) { set paths = [@FOLDER@ $@paths] }",
        // Inside a block, eval would not see the functions of the rc file. Old releases have no catch, and would reject the whole file.
        Load = "eval (if ?(nop < @FILE@) { slurp < @FILE@ } else { put '' })",
    };

    public static Shell Xonsh { get; } = new()
    {
        Name = "xonsh",
        Programs = ["xonsh"],
        Extension = "xsh",
        Bypass = "env bm",
        ReservedNames = "False None True as assert async await break class continue def del except finally from global import is "
            + "lambda nonlocal pass raise try with yield",
        Language = Language.Xonsh,
        ReadsFields = true,
        Completions = CompletionFormat.Xonsh,
        FormatKey = KeyNotation.PromptToolkit,
        Startup = home => StartupFiles.FirstOf($"{home}/.xonshrc", $"{Locations.ConfigHome(home)}/xonsh/rc.xsh"),
        IsOftenUnused = true,
        AddToPath = "if @FOLDER@ not in $PATH: $PATH.insert(0, @FOLDER@)",
        Load = "if __import__('pathlib').Path(@FILE@).is_file(): exec(__import__('pathlib').Path(@FILE@).read_bytes())",
    };

    public static Shell Tcsh { get; } = new()
    {
        Name = "tcsh",
        Programs = ["tcsh", "csh"],
        Extension = "tcsh",
        Bypass = @"\bm",
        ReservedNames = "alias unalias foreach endif endsw breaksw break continue default goto repeat exit source unset setenv "
            + "chdir pushd complete env sh precmd postcmd cwdcmd jobcmd periodic shell",
        ReportsScripts = false,
        CanReplaceCd = false,
        Language = Language.Tcsh,
        Completions = CompletionFormat.BareWords,
        Startup = home => StartupFiles.FirstOf($"{home}/.tcshrc", $"{home}/.cshrc"),
        IsOftenUnused = true,
        AddToPath = "if ( \":${PATH}:\" !~ *:@FOLDER@:* ) setenv PATH @FOLDER@\":$PATH\"",
        // The older csh reads .cshrc too.
        Load = "if ( $?tcsh && -r @FILE@ ) source @FILE@",
    };

    public static Shell Posix { get; } = new()
    {
        Name = "posix",
        Programs = ["sh", "dash", "ash"],
        Extension = "sh",
        ReservedNames = "fi select namespace alias unalias break continue exec exit export readonly shift times trap unset "
            + "typeset enum login newgrp source",
        RecordsAtPrompt = false,
        ReportsScripts = false,
        CanReplaceCd = false,
        Language = Language.Posix,
        Completions = CompletionFormat.BareWords,
        Startup = home => StartupFiles.Posix(home, Posix!.Programs, [".shrc", ".dashrc", ".ashrc"], ".profile"),
        IsOftenUnused = true,
        AddToPath = PosixAddToPath,
        Load = NotInBashOrZsh.Replace("@LINE@", PosixLoad),
    };

    public static Shell Ksh { get; } = Posix with
    {
        Name = "ksh",
        Programs = ["ksh", "ksh93", "mksh", "oksh"],
        Startup = home => StartupFiles.Posix(home, Ksh!.Programs, [".kshrc", ".mkshrc"], StartupFiles.IsLoginShell("mksh") ? ".mkshrc" : ".kshrc"),
    };

    public static IReadOnlyList<Shell> All { get; } = [Bash, Zsh, Fish, PowerShell, WindowsPowerShell, Nushell, Elvish, Xonsh, Tcsh, Posix, Ksh];
}
