using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess.Paths;

public class PathTextTests
{
    private static readonly string[] Pieces = ["/", "/", "\\", "\\", ".", "..", "a", "c", "Work", "é", " ", ":", "?", "*", "~", "C:", "//", @"\\?\", "UNC"];

    public static TheoryData<string> Systems => ["linux", "macos", "windows"];

    [Theory]
    [InlineData(@"C:\Users\me\", "C:/Users/me")]
    [InlineData(@"c:/Users\\me\.\x\..", "C:/Users/me")]
    [InlineData("d:", "D:/")]
    [InlineData(@"C:\..\..", "C:/")]
    [InlineData(@"\\Host\Share\Dir", "//host/share/Dir")]
    [InlineData(@"\\host\share\", "//host/share")]
    [InlineData(@"\\host\share\..\..", "//host/share")]
    [InlineData(@"\\?\C:\long", "C:/long")]
    [InlineData(@"\\?\UNC\host\share\long", "//host/share/long")]
    [InlineData("/c/Users/me", "C:/Users/me")]
    [InlineData("/d", "D:/")]
    [InlineData("/cygdrive/e/x", "E:/x")]
    public void On_Windows_each_way_to_write_a_path_has_one_tidy_form(string typed, string tidy)
    {
        Assert.True(OnWindows(() => PathText.IsAbsolute(typed)));
        Assert.Equal(tidy, OnWindows(() => PathText.Tidy(typed)));
    }

    [Theory]
    [InlineData("D:/a/b", @"shop\api", "D:/a/b/shop/api")]
    [InlineData("D:/a/b", @"..\x", "D:/a/x")]
    [InlineData("D:/a/b", @"\users", "D:/users")]
    [InlineData("D:/a/b", "/users", "D:/users")]
    [InlineData("D:/a/b", @"\", "D:/")]
    [InlineData("D:/a/b", @"\c\x", "D:/c/x")]
    [InlineData("//host/share/a", @"\x", "//host/share/x")]
    public void On_Windows_a_leading_separator_is_the_root_of_the_current_drive(string from, string typed, string path) =>
        Assert.Equal(path, OnWindows(() => PathText.Resolve(from, typed)));

    [Theory]
    [InlineData(@"\", true)]
    [InlineData(@"\users", true)]
    [InlineData(@".\x", true)]
    [InlineData("c:", true)]
    [InlineData(@"shop\api", false)]
    public void On_Windows_a_word_that_starts_like_a_path_is_one(string word, bool isPath) =>
        Assert.Equal(isPath, OnWindows(() => PathText.IsExplicit(word)));

    [Fact]
    public void A_share_is_a_root_and_its_host_is_no_ancestor() =>
        Assert.Equal(["//host/share/a", "//host/share"], OnWindows(() => PathText.SelfAndAncestors("//host/share/a").ToList()));

    [Theory]
    [InlineData("C:/a b/[x]", true)]
    [InlineData("//wsl$/debian/home", true)]
    [InlineData("C:/*", false)]
    [InlineData("C:/what?", false)]
    [InlineData("C:/x|y", false)]
    [InlineData("C:/file:stream", false)]
    [InlineData("C:/a/...", false)]
    [InlineData("//host", false)]
    [InlineData("//./pipe/x", false)]
    public void On_Windows_some_paths_cannot_exist(string path, bool canExist) => Assert.Equal(canExist, OnWindows(() => PathText.CanExist(path)));

    [Theory]
    [InlineData("C:/Users/me", "/c/Users/me")]
    [InlineData("C:/", "/c")]
    [InlineData("//host/share", "//host/share")]
    public void Git_Bash_is_given_its_own_kind_of_path(string path, string posix) => Assert.Equal(posix, OnWindows(() => PathText.ToPosix(path)));

    [Theory]
    [InlineData("linux")]
    [InlineData("macos")]
    public void On_Unix_backslashes_and_drives_are_plain_names(string system)
    {
        var rules = RulesOf(system);
        Assert.Equal(@"/c/C:\a*", PathText.Under(rules, () => PathText.Resolve("/c", @"C:\a*")));
        Assert.Equal("/host/share", PathText.Under(rules, () => PathText.Tidy("//host/share")));
        Assert.True(PathText.Under(rules, () => PathText.CanExist("/x|y?")));
    }

    [Theory]
    [MemberData(nameof(Systems))]
    public void Whatever_is_typed_resolves_to_a_path_that_survives_every_conversion(string system) => ForAnyPath(system, path =>
    {
        Assert.True(PathText.IsAbsolute(path), path);
        Assert.Equal(path, PathText.Tidy(path));
        Assert.Equal(path, PathText.Tidy(PathText.ToNative(path)));
        Assert.Equal(path, PathText.Tidy(PathText.ToPosix(path)));
    });

    [Theory]
    [MemberData(nameof(Systems))]
    public void A_path_is_its_parent_and_its_name_and_lies_within_each_ancestor(string system) => ForAnyPath(system, path =>
    {
        if (PathText.Parent(path) is { } parent)
            Assert.Equal(path, PathText.Join(parent, PathText.Name(path)));
        foreach (var ancestor in PathText.SelfAndAncestors(path))
        {
            Assert.Equal(ancestor, PathText.Tidy(ancestor));
            Assert.True(PathText.IsWithin(path, ancestor));
        }
    });

    private static T OnWindows<T>(Func<T> work) => PathText.Under(PathRules.Windows, work);

    private static PathRules RulesOf(string system) => system switch
    {
        "windows" => PathRules.Windows,
        "macos" => PathRules.MacOS,
        _ => PathRules.Linux,
    };

    private static void ForAnyPath(string system, Action<string> property) => Seeded.Check(5000, random => PathText.Under(RulesOf(system), () =>
    {
        var from = system == "windows" ? random.One(["C:/", "D:/a/b", "//host/share", "//host/share/a"]) : random.One(["/", "/a/b"]);
        var path = PathText.Resolve(from, random.Text(Pieces, 0, 8));
        if (PathText.CanExist(path))
            property(path);
        return path;
    }));
}
