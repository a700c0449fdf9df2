using System.Text;
using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class ConfigVerb : Verb
{
    private readonly Flag _path;

    public ConfigVerb()
        : base("config", "", "Print the config file's path, create the file if need be, and open it in your editor") =>
        _path = Flag("--path", "only print the path");

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var locations = client.Locations;
        Output.Path(locations.Config);
        Output.Flush();
        if (flags.Has(_path))
            return ExitStatus.Done;

        if (!Path.Exists(locations.Config))
            Create(locations);
        if (StandardPipe.Output.IsTerminal && Terminal.IsForegroundInput)
            Edit(locations.Config);
        return new ConfigFile(locations.Config, locations.Home).Refresh().Fault is { } fault ? throw new BookmarksException(fault) : ExitStatus.Done;
    }

    private static void Create(Locations locations)
    {
        locations.Prepare();
        Directory.CreateDirectory(PathText.Parent(locations.Config)!);
        using (var file = Files.OpenPrivate(locations.Config, FileMode.CreateNew))
            file.Write(Encoding.UTF8.GetBytes(ConfigTemplate.Text));
        Output.Say("created it, with every key as a comment");
    }

    private static void Edit(string path)
    {
        var editor = ThisProcess.Variable("VISUAL") ?? ThisProcess.Variable("EDITOR") ?? (OperatingSystem.IsWindows() ? "notepad" : null);
        if (editor is null)
            Output.Say("not opened, because neither VISUAL nor EDITOR names an editor");
        else if (!Processes.RunCommandLine(editor, PathText.ToNative(path)))
            throw new BookmarksException($"the editor failed: {editor}");
    }
}
