using System.Text;

namespace Bookmarks.Shells;

/// <summary>The values of a template's holes, by name. A value is a string, a bool, or a list of further values.</summary>
internal sealed class Holes : Dictionary<string, object>;

/// <summary>
/// Fills in the templates in shell-integration/.
/// <list type="bullet">
/// <item>@NAME@ is replaced by that value or, if there is none, by the template in the file of that name.</item>
/// <item>'@NAME@' is replaced by the same as a string of the shell's language.</item>
/// <item>The lines between "#if NAME" or "#if !NAME", "#else" and "#end" depend on whether the value is true or not empty.</item>
/// <item>The lines between "#each NAME" and "#end" are repeated for each item, whose values come first.</item>
/// </list>
/// </summary>
internal sealed class Template(Shell shell, Holes holes, Func<string, string> literal)
{
    /// <summary>Null if the shell has no such template.</summary>
    public string? Render(string name)
    {
        var code = new StringBuilder();
        return TryRender(name, code) ? code.ToString() : null;
    }

    private bool TryRender(string name, StringBuilder code)
    {
        using var resource = typeof(Template).Assembly.GetManifestResourceStream($"{name}.{shell.Extension}");
        if (resource is null)
            return false;

        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        RenderBlock(Encoding.UTF8.GetString(bytes).AsSpan(), holes, code);
        return true;
    }

    private static ReadOnlySpan<char> TakeLine(ref ReadOnlySpan<char> text)
    {
        var end = text.IndexOf('\n');
        var line = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + 1)..];
        return line.TrimEnd('\r');
    }

    /// <summary>Renders up to the "#end" of the current block.</summary>
    /// <param name="code">Null while lines are left out.</param>
    /// <param name="otherwise">The same, from an "#else" on.</param>
    /// <returns>What follows the block.</returns>
    private ReadOnlySpan<char> RenderBlock(ReadOnlySpan<char> text, Holes item, StringBuilder? code, StringBuilder? otherwise = null)
    {
        while (!text.IsEmpty)
        {
            var line = TakeLine(ref text);
            if (line is "#end")
                break;

            if (line is "#else")
            {
                code = otherwise;
            }
            else if (line.StartsWith("#if "))
            {
                var condition = line["#if ".Length..];
                var holds = code is not null && (Value(condition.TrimStart('!'), item) is false or "") == (condition[0] == '!');
                text = RenderBlock(text, item, holds ? code : null, holds ? null : code);
            }
            else if (line.StartsWith("#each "))
            {
                foreach (var each in code is null ? [] : (IEnumerable<Holes>)Value(line["#each ".Length..], item))
                    RenderBlock(text, each, code);
                text = RenderBlock(text, item, code: null);
            }
            else if (code is not null)
            {
                RenderLine(line, item, code);
            }
        }

        return text;
    }

    private void RenderLine(ReadOnlySpan<char> line, Holes item, StringBuilder code)
    {
        // These shells start so quickly that reading comments and indentation would show.
        if (shell.Cache is not null && (line = line.TrimStart(' ')) is [] or ['#', ..])
            return;

        while (line.IndexOf('@') is >= 0 and var start)
        {
            var end = start + 1;
            while (end < line.Length && line[end] is (>= 'A' and <= 'Z') or '_')
                end++;
            if (end == start + 1 || line[end..] is not ['@', ..])
            {
                code.Append(line[..end]);
                line = line[end..];
                continue;
            }

            var isQuoted = line[..start] is [.., '\''] && line[end..] is ['@', '\'', ..];
            var quotes = isQuoted ? 1 : 0;
            code.Append(line[..(start - quotes)]);
            Fill(line[(start + 1)..end].ToString(), item, isQuoted, code);
            line = line[(end + 1 + quotes)..];
        }

        code.Append(line).Append('\n');
    }

    private void Fill(string name, Holes item, bool isQuoted, StringBuilder code)
    {
        if (item.ContainsKey(name) || holes.ContainsKey(name))
        {
            var text = Value(name, item) switch
            {
                bool flag => flag ? "yes" : "",
                var value => (string)value,
            };
            code.Append(isQuoted ? literal(text) : text);
            return;
        }

        // An unquoted template is rendered in place, because each copy of it costs a new shell page faults.
        var target = isQuoted ? new StringBuilder() : code;
        var start = target.Length;
        if (!TryRender(name.ToLowerInvariant().Replace('_', '-'), target))
            throw new KeyNotFoundException($"no value or template {name} for {shell}");
        if (isQuoted)
            code.Append(shell.Language.Lines(target.ToString()));
        while (!isQuoted && code.Length > start && code[^1] == '\n')
            code.Length--;
    }

    private object Value(ReadOnlySpan<char> name, Holes item) => item.GetValueOrDefault(name.ToString()) ?? holes[name.ToString()];
}
