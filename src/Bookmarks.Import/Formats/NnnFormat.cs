using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>nnn has two kinds of bookmark: key:path pairs between semicolons in a variable, and a folder of symbolic links.</summary>
internal static class NnnFormat
{
    public const string Variable = "NNN_BMS";

    public static void Read(string path, ImportBuilder builder)
    {
        if (path == "$" + Variable)
            ReadPairs(builder.Here.Variable(Variable) ?? "", builder);
        else if (Directory.Exists(path))
            MarksFormat.Read(path, builder);
        else
            ReadPairs(ValueIn(path, builder), builder);
    }

    /// <summary>The file is a start-up file that sets the variable, or holds nothing but its value.</summary>
    private static string ValueIn(string path, ImportBuilder builder)
    {
        var records = InputFile.Records(path).ToList();
        var script = new RcScript(builder.Here);
        script.Read(records);
        if (!script.Sets(Variable, out var value))
            return string.Join(';', records.Select(record => record.Text.Trim()));
        return value
            ?? throw new BookmarksException($"only running it would tell the value of {Variable}; run 'bm import nnn' in a shell that has it");
    }

    private static void ReadPairs(string value, ImportBuilder builder)
    {
        foreach (var (index, pair) in value.Split(';', StringSplitOptions.RemoveEmptyEntries).Index())
        {
            var where = $"pair {index + 1}";
            if (pair is [var key, ':', .. var directory])
                builder.AddLabelled(where, key.ToString(), directory);
            else
                builder.Skip(where, "expected one character, a colon and a path");
        }
    }
}
