namespace Bookmarks.Tests;

/// <summary>A small file of each tool, all describing the same two directories: /srv/app, the busier, and ~/café notes.</summary>
public static class Samples
{
    public static IReadOnlyDictionary<string, (string Place, string Text)> Text { get; } = new Dictionary<string, (string, string)>
    {
        ["autojump"] = (".local/share/autojump/autojump.txt", "10.0\t<home>/café notes\n22.5\t/srv/app\n"),
        ["z"] = (".z", "<home>/café notes|1.5|1700000000\n/srv/app|12|1700000000\n"),
        ["zsh-z"] = (".z", "<home>/café notes|2.9699999999999998|1700000000\n/srv/app|99.|1700000000\n"),
        ["z.lua"] = (".zlua", "<home>/café notes|0|1700000000\n/srv/app|1.22222e+06|1700000000\n"),
        ["fasd"] = (".fasd", "<home>/café notes|2.5|1700000000\n/etc/passwd|9|1700000000\n/srv/app|2.9|1700000000\n"),
        ["fish-z"] = (".local/share/z/data", "<home>/café notes|1.5|1700000000\n/srv/app|2|1700000000\n"),
        ["zlocation"] = ("z-location.txt", "<home>/café notes\t1.5\n/srv/app\t3\n"),
        ["jump"] = (".jump/scores.json", """[{"Path":"<home>/café notes","Score":{"Weight":1,"Age":"2024-03-05T09:30:00Z"}},{"Path":"/srv/app","Score":{"Weight":7,"Age":"2024-03-05T09:30:00.123456789+01:00"}}]""" + "\n"),
        ["bashmarks"] = (".sdirs", "export DIR_app=\"/old\"\n# mine\nexport DIR_notes=\"$HOME/café notes\"\nexport DIR_app=\"/srv/app\"\n"),
        ["anc"] = (".anc_list", "/srv/app\n<home>/café notes\n"),
        ["bookmarks.sh"] = (".bookmarks.data", "\"app\" \"2024-03-05 09:30:00\" \"/srv/x/../app\"\n\"old\" \"2024-03-05 09:31:00\" \"/srv/old\"\n\"notes\" \"2024-03-06 14:00:00\" \"<home>/café notes\"\n<deleted> \"old\"\n"),
        ["mc"] = (".config/mc/hotlist", "# list\nENTRY \"/srv/app\" URL \"/srv/app\"\nGROUP \"Writing\"\n  ent \"the \\\"big\\\" one\" \\\n url \"~/café notes\" # x\nENDGROUP\n"),
        ["wd"] = (".warprc", "\napp:/srv/app\nr\\&d:~/café notes\n"),
        ["list"] = ("list.txt", "# mine\n/srv/app\n~/café notes\n"),
        ["bookmarks"] = ("export.txt", "bookmarks-export\t1\ndirectory\t/srv/app\t9\t1700000000\t2.5\t1700000000\ndirectory\t~/café notes\t1\t1700000000\t1\t1700000000\nend\n"),
    };

    public static TheoryData<string> TextSources => [.. Text.Keys];
}
