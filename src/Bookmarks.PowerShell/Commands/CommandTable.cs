namespace Bookmarks.PowerShell;

/// <summary>The commands that bm has written into its own script and into that of <c>zoxide init</c>. A shell may load both.</summary>
internal static class CommandTable
{
    private const string Assignment = "$global:__bm_commands = '";

    public static List<CommandRow> Read(Session session, BmProgram program)
    {
        var own = session.Setting("commands");
        if (own == "" && !session.IsOnlyStandIn)
            own = FromBm(session, program);

        var rows = new List<CommandRow>();
        foreach (var row in (own + ";" + session.Setting("zoxide_commands")).Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            var fields = row.Split(' ', 3);
            rows.Add(new CommandRow(fields[0], fields[1], fields[2]));
        }

        return rows;
    }

    /// <summary>A saved copy of the script of 1.1 has the options but no table. bm writes the table for those options.</summary>
    private static string FromBm(Session session, BmProgram program)
    {
        List<string> arguments = ["init", "powershell", "--cmd", session.Setting("cmd", "j")];
        var shortNames = session.Setting("short", "yes");
        if (shortNames != "yes")
            arguments.Add(shortNames == "" ? "--no-short" : "--force-short");

        var lines = program.Capture(arguments).Output.Split('\n');
        var table = Array.Find(lines, line => line.StartsWith(Assignment, StringComparison.Ordinal))?.Split('\'')[1] ?? "";
        var isStandIn = session.Setting("known") != "";
        return isStandIn && table != "" ? string.Join(';', table.Split(';').Select(row => row + " --known")) : table;
    }
}
