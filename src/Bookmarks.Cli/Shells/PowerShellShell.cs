using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class PowerShellShell() : Shell("powershell", "ps1", "pwsh")
{
    private const string Profile = "Microsoft.PowerShell_profile.ps1";

    /// <summary>People's own aliases and key bindings call zoxide's functions by these names.</summary>
    private const string ZoxideFunctions = "unlisted __zoxide_z jump --known;unlisted __zoxide_zi pick --known";

    /// <summary>The journal uses this tag to recognise PowerShell sessions, which append to a separate, locked file.</summary>
    public override string Tag => Name;

    public override string Bypass => OperatingSystem.IsWindows() ? "bm.exe" : "& (gcm bm -Type Application)[0]";

    public override bool RecordsAtPrompt => false;

    public override WordSyntax Syntax => new() { Escape = '`', EscapableInDoubleQuotes = null, DoublesQuotes = true };

    public override string Quote(string text) =>
        text is [not ('-' or (>= '0' and <= '9')), ..] && text.EnumerateRunes().All(IsPlain) ? text : Literal(text);

    public override string Literal(string text) => Printable.IsSafe(text)
        ? $"'{string.Concat(text.Select(c => IsSingleQuote(c) ? $"{c}{c}" : $"{c}"))}'"
        : $"\"{string.Concat(text.EnumerateRunes().Select(InsideDoubleQuotes))}\"";

    public override string QuotePath(string path, string home) =>
        BelowHome(path, home) is { } rest ? $"\"$HOME{PathText.ToNative(rest)}\"" : Literal(PathText.ToNative(path));

    public override string Assign(string variable, string value) => $"$global:{variable} = {Literal(value)}";

    public override string Export(string variable, string value) => $"$env:{variable} = {Literal(value)}";

    public override string FormatKey(Hotkey key) => key switch
    {
        { FunctionNumber: { } number } => $"F{number}",
        // A Unix terminal sends Ctrl-Space as NUL, which .NET reports as Ctrl+@.
        { IsSpace: true } => OperatingSystem.IsWindows() ? "Ctrl+Spacebar" : "Ctrl+@",
        { Alt: true } => "Alt+" + key.Name,
        { Ctrl: true } => "Ctrl+" + key.Name,
        // PSReadLine's keys are one UTF-16 unit.
        _ => key.Name.Length == 1 ? key.Name : "",
    };

    public override string RcPath(string home) => OperatingSystem.IsWindows()
        ? PathText.Resolve(Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments), $"PowerShell/{Profile}")
        : $"{Locations.ConfigHome(home)}/powershell/{Profile}";

    public override string AddToPath(string quotedFolder)
    {
        const string separator = "[IO.Path]::PathSeparator";
        return $"if ($env:PATH.Split({separator}) -notcontains {quotedFolder}) {{ $env:PATH = {quotedFolder} + {separator} + $env:PATH }}";
    }

    public override string Load(string quotedFile) => $"if ([IO.File]::Exists({quotedFile})) {{ . {quotedFile} }}";

    public override string ShimText(ShimOptions shim) => ShimText(shim, PowerShellModule.UnpackForInit() ?? "");

    public override void Install(ShimOptions shim, string folder) =>
        SetupFiles.Write(ShimPath(folder), ShimText(shim, PowerShellModule.Unpack(folder)));

    public override string? SetupRemark(string home) => OperatingSystem.IsWindows()
        ? "Windows PowerShell 5.1 is not set up, because bookmarks needs PowerShell 7.2 or later: 'winget install Microsoft.PowerShell'"
        : null;

    /// <summary>Each item is a line of the insertion, the label and the tooltip, with tabs between.</summary>
    public override void PrintCompletions(List<CompletionItem> items, ShellWord word, string[] extra)
    {
        foreach (var item in items)
        {
            var insertion = item.Text.StartsWith("--", StringComparison.Ordinal) ? item.Text : Quote(item.Text);
            Output.Line($"{insertion}\t{item.Shown}\t{Printable.Escape(item.Description ?? item.Text)}");
        }
    }

    /// <summary>All in ASCII, because PowerShell reads what <c>bm init</c> prints in the console's code page.</summary>
    private string ShimText(ShimOptions shim, string module)
    {
        (string Name, string Value)[] settings =
        [
            .. shim.IsStandIn ? StandInSettings(shim) : OwnSettings(shim),
            ("__bm_module", PathText.ToNative(module)),
            ("__bm_bypass", Bypass),
            ("__bm_location_key", shim.Location?.Key ?? ""),
            ("__bm_folder", shim.Location?.Data ?? ""),
            ("__bm_store", shim.Location?.Store ?? ""),
            ("__bm_config", shim.Location?.Config ?? ""),
        ];
        var assignments = settings.Select(setting => $"$global:{setting.Name} = {AsciiLiteral(setting.Value)}\n");
        return string.Concat(assignments) + ShimSource();
    }

    private (string Name, string Value)[] OwnSettings(ShimOptions shim) => [.. shim.Settings(this), ("__bm_commands", CommandTable(shim))];

    /// <summary>These have names of their own, so that they leave the options of our own script as they are.</summary>
    private static (string Name, string Value)[] StandInSettings(ShimOptions shim) =>
    [
        ("__bm_exe", shim.Program),
        ("__bm_zoxide_commands", $"{CommandTable(shim)};{ZoxideFunctions}"),
        ("__bm_zoxide_records", shim.RecordsVisits ? "yes" : ""),
    ];

    /// <summary>Rows of "KIND NAME VERB" with semicolons between. The module's CommandRow.cs explains the kinds.</summary>
    private static string CommandTable(ShimOptions shim)
    {
        var shortKind = shim.ShortNames == ShortNames.Forced ? "forced" : "free";
        return string.Join(';', shim.Commands().Select(command => $"{(command.IsShort ? shortKind : "main")} {command.Name} {command.Verb}"));
    }

    private string AsciiLiteral(string text) => Ascii.IsValid(text)
        ? Literal(text)
        : $"\"{string.Concat(text.EnumerateRunes().Select(rune => rune.IsAscii ? InsideDoubleQuotes(rune) : Escaped(rune)))}\"";

    /// <summary>PowerShell also takes the curly quotes for quotes.</summary>
    private static bool IsSingleQuote(char c) => c is '\'' or (>= '\u2018' and <= '\u201B');

    private static string InsideDoubleQuotes(Rune rune) => IsPlain(rune) || rune.Value == ' ' ? rune.ToString() : Escaped(rune);

    private static string Escaped(Rune rune) => $"`u{{{rune.Value:x}}}";
}
