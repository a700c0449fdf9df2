using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>The bookmarks that people keep in a start-up file: alias name='cd DIR', and zsh's hash -d name=DIR.</summary>
internal sealed class AliasesFormat
{
    private const string NeedsRunning = "only running it would tell the directory";

    /// <summary>An alias that runs one of these commands after its cd still counts as a bookmark.</summary>
    private static readonly string[] HarmlessCommands = ["ls", "ll", "la", "l", "exa", "eza", "lsd", "tree", "pwd", "clear"];

    private readonly ImportBuilder _builder;
    private readonly RcScript _script;

    /// <summary>zsh's named directories, keyed by ~name, since later lines may use them.</summary>
    private readonly Dictionary<string, string> _namedDirectories = [];

    private AliasesFormat(ImportBuilder builder)
    {
        _builder = builder;
        _script = new RcScript(builder.Here);
    }

    public static void Read(string path, ImportBuilder builder)
    {
        var reader = new AliasesFormat(builder);
        reader._script.Read(InputFile.Records(path), reader.Take);
    }

    private static bool IsCd(ShellCommand command) => command.Name is "cd" or "pushd" or "chdir" && command.Operands is [_, ..];

    private void Take(int line, ShellCommand command)
    {
        _builder.Pass();
        var where = $"line {line}";
        var operands = command.Operands;
        if (command.Name == "hash" && command.Arguments.Exists(word => word.Raw is ['-', ..] && word.Text.Contains('d')))
        {
            operands.ForEach(word => NamedDirectory(where, word));
        }
        else if (command.Name is "alias" or "abbr" && operands is [var name, var first, .. var rest] && !name.Text.Contains('='))
        {
            // fish and tcsh put a space in place of the equals sign, and tcsh needs no quotes around the rest.
            var unquoted = string.Join(' ', operands.Skip(1).Select(word => word.Raw));
            Alias(where, name.Text, rest is [] ? first : first with { Text = unquoted, Expansions = 0 });
        }
        else if (command.Name is "alias" or "abbr")
        {
            foreach (var word in operands)
            {
                if (word.Text.Split('=', 2) is [var alias, var code])
                    Alias(where, alias, word with { Text = code });
            }
        }
    }

    private void NamedDirectory(string where, ShellWord word)
    {
        if (word.Text.Split('=', 2) is not [var name, var value])
            return;

        // With its ~, the name does not replace an alias of the same name, but is reported if the two disagree.
        if (Save(where, "~" + name, word with { Text = value }) is { } directory)
            _namedDirectories["~" + name] = directory;
    }

    private void Alias(string where, string name, ShellWord definition)
    {
        var code = _script.Expand(definition);
        var commands = ShellCommand.Split(code ?? definition.Text, Shell.Zsh).SkipWhile(command => command.Name == "clear").ToList();
        if (commands is not [var cd, .. var others] || !IsCd(cd))
            _builder.RemoveBookmark(name);
        else if (code is null || cd.Operands is not [var target])
            _builder.Skip(where, NeedsRunning);
        else if (!others.TrueForAll(command => HarmlessCommands.Contains(command.Name)))
            _builder.Skip(where, "the alias does more than change directory");
        else
            Save(where, name, target);
    }

    private string? Save(string where, string name, ShellWord target)
    {
        if (_script.Expand(target) is not { } directory)
        {
            _builder.Skip(where, NeedsRunning);
            return null;
        }

        var start = directory.Split('/')[0];
        if (_namedDirectories.TryGetValue(start, out var named) && named.Length <= Limits.PathBytes)
            directory = named + directory[start.Length..];
        _builder.AddBookmark(where, name, directory);
        return directory;
    }
}
