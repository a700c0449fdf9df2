using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>A folder is ignored when `git check-ignore` says so.</summary>
public class GitIgnoreTests : InProcessTest
{
    private const string Commit = "git -c user.name=me -c user.email=me@example.com commit -q --allow-empty -m first";
    private const string Worktree = $"mv repo main; cd main; {Commit}; git worktree add -q ../repo; mv out kept ../repo; cd ../repo";
    private const string Tracked = "cd repo; echo out >.gitignore; mkdir -p out/a/b out/new; touch kept/f out/a/f out/a/g; git add -f kept out";

    private static readonly string[] Names = ["a", "b", "ab", "B", "a.b", "a b", "a ", "#a", "!a", "[a]", "a-", "]", "é", "a\r", @"a\", "1"];

    private static readonly string[] Atoms =
    [
        "a", "b", "B", "A", ".", " ", "é", "1", "-", "]", "*", "*", "?", "??", "[ab]", "[!a]", "[^b]", "[a-c]", "[A-C]", "[b-a]", "[]a]", "[a-]", "[B]",
        @"[\]]", @"[Z-\b]", "[[:alpha:]]", "[[:upper:]1]", "[![:punct:]]", "[[:space:]]", "[[:nope:]]", "[[:a]", "[a/]", "[", @"\#", @"\!", @"\[", @"\ ", @"\\", @"\",
    ];

    private readonly GitFiles _files = new();

    [Theory]
    [InlineData("Icon\r\r\n", "Icon\r", "Icon")]
    [InlineData("Icon[\r]\n", "Icon\r", "Icon")]
    [InlineData("out\r\nother\r\n", "out", "out\r")]
    [InlineData("\uFEFFout", "out", "kept")]
    [InlineData("**.egg-info", "src/shop.egg-info", "src/egg-info")]
    [InlineData("out  \n", "out", "out ")]
    [InlineData(@"out\  ", "out ", "out")]
    [InlineData("a/**/out", "a/out", "b/a/out")]
    [InlineData("a/**", "a/b", "a")]
    [InlineData("a/x?**y", "a/xzy", "a/xz/y")]
    [InlineData("caf??", "café", "cafe")]
    public void A_rule_means_what_it_does_to_git(string rules, string ignored, string kept)
    {
        Sh("git init -q repo");
        Me.Write("repo/.gitignore", rules);
        Me.Dir("repo/" + ignored);
        Me.Dir("repo/" + kept);
        Assert.Equal([ignored], IgnoredAsByGit());
    }

    [Theory]
    [InlineData("echo out >repo/.git/info/exclude")]
    [InlineData("printf 'out\\nkept' >repo/.git/info/exclude; echo '!kept' >repo/.gitignore")]
    [InlineData("mkdir -p .config/git; printf 'out\\nkept' >.config/git/ignore; echo '!kept' >repo/.git/info/exclude")]
    [InlineData("mkdir -p .config/git; ln -s ../../rules .config/git/ignore")]
    [InlineData("mkdir -p .config/git; echo kept >.config/git/ignore; git config --global core.excludesFile '~/rules'")]
    [InlineData("git config --global core.excludesFile /missing; git -C repo config core.excludesFile ../rules")]
    [InlineData("""mv rules 'my #rules'; printf '[CORE] ExcludesFile = ~/"my #"ru\\\r\nles ; note\r\n[core "x"]\nexcludesfile=no' >.gitconfig""")]
    [InlineData("git config -f more core.excludesFile '~/rules'; git config --global include.path more")]
    [InlineData("git config -f more core.excludesFile '~/rules'; git config --global 'includeIf.gitdir:~/repo/.path' more")]
    [InlineData("git config -f more core.excludesFile '~/rules'; git config --global includeIf.gitdir/i:REPO/.path more")]
    [InlineData("git config -f more core.ignoreCase true; git config --global includeIf.gitdir:other/.path more; printf 'out\\nKEPT' >repo/.gitignore")]
    [InlineData("echo OUT >repo/.gitignore; git -C repo config core.ignoreCase yes")]
    [InlineData($"echo out >repo/.git/info/exclude; {Worktree}")]
    [InlineData($"{Worktree}; git config extensions.worktreeConfig true; git config --worktree core.excludesFile '~/rules'")]
    [InlineData("mv repo/.git store; echo 'gitdir: ../store' >repo/.git; echo out >store/info/exclude")]
    public void Rules_come_from_every_file_that_git_reads(string setup)
    {
        Sh($"git init -q repo; mkdir repo/out repo/kept; echo out >rules; {setup}");
        Assert.Equal(["out"], IgnoredAsByGit());
    }

    /// <summary>The installed git may be too old to know the prefix, so it is not asked.</summary>
    [Theory]
    [InlineData(":(optional)~/rules")]
    [InlineData(":(optional)../rules")]
    public void An_optional_file_of_rules_replaces_the_default_only_while_it_exists(string value)
    {
        Sh("git init -q repo; mkdir -p repo/default repo/earlier repo/optional .config/git; echo default >.config/git/ignore");
        Sh($"echo earlier >earlier; git config --global core.excludesFile '~/earlier'; git -C repo config core.excludesFile '{value}'");
        Assert.Equal(["default"], Ignored());
        var rules = Me.Write("rules", "optional");
        Assert.Equal(["optional"], Ignored());
        File.Delete(rules);
        Assert.Equal(["default"], Ignored());
    }

    [Theory]
    [InlineData("", "true")]
    [InlineData("", "touch kept/g; git add -N kept/g")]
    [InlineData("", "git update-index --index-version 4")]
    [InlineData("", "git update-index --split-index")]
    [InlineData("--object-format=sha256", "git update-index --index-version 4")]
    [InlineData("", "f=kept/$(printf %0200d 0); touch $f; git add $f; git update-index --index-version 4")]
    public void A_matched_folder_with_tracked_files_is_not_ignored_but_the_rest_of_it_is(string format, string then)
    {
        Sh($"git init -q {format} repo; mkdir repo/kept; {Tracked}; {then}");
        Assert.Equal(["out/a/b", "out/new"], IgnoredAsByGit());

        Me.Cd("repo");
        Assert.Contains("repo/out/a", Me.Offers("a"));
    }

    [Fact]
    public void Generated_rules_and_trees_are_judged_as_git_judges_them()
    {
        // Many small trees in one checkout, since starting git is what takes the time.
        Seeded.Check(12, random =>
        {
            Sh("rm -rf repo; git init -q repo");
            var tracked = new List<string>();
            for (var tree = 0; tree < 40; tree++)
            {
                var paths = Enumerable.Range(0, 8).Select(_ => $"t{tree}/{RandomPath(random, random.Next(1, 4))}").ToList();
                paths.ForEach(path => Me.Dir("repo/" + path));
                Me.Write($"repo/t{tree}/.gitignore", RandomRules(random));
                Me.Write($"repo/{random.One(paths)}/../.gitignore", RandomRules(random));

                // Git reads each argument as a pathspec, so a name with a wildcard would match other tracked paths.
                if (!paths.Exists(path => path.AsSpan().ContainsAny(@"[\")))
                    tracked.AddRange(paths.Take(3).Select(path => Me.Write($"repo/{path}/file", "")));
            }

            Me.Write("repo/.git/info/exclude", $"t*/**/{random.One(Names)}\n!t*/{random.One(Names)}");
            Me.Write(".config/git/ignore", random.One(Names));
            Git(["config", "core.ignoreCase", random.One(["true", "false", "false"])]).Ok();
            Git(["update-index", "--add", "--index-version", random.One(["2", "4"]), "-z", "--stdin"], string.Join('\0', tracked)).Ok();
            Assert.NotEmpty(IgnoredAsByGit());
        });
    }

    [Fact]
    public void Damaged_files_raise_no_error()
    {
        Sh($"git init -q repo; mkdir repo/kept; {Tracked}; cp .git/index .git/index2; git update-index --index-version 4");
        byte[][] indexes = [File.ReadAllBytes(Me.At("repo/.git/index")), File.ReadAllBytes(Me.At("repo/.git/index2"))];
        var config = "[include]\npath = config\n[includeIf \"gitdir:re[p]o/\"]\npath = \"a\\\nb\"\n"u8.ToArray();
        Seeded.Check(200, random =>
        {
            File.WriteAllBytes(Me.At("repo/.git/index"), random.Mangle(random.One(indexes)));
            File.WriteAllBytes(Me.At("repo/.git/config"), random.Mangle(config));
            File.WriteAllBytes(Me.At("repo/.git/info/exclude"), random.Noise(40));
            Assert.Contains("out/new", Ignored());
        });
    }

    [Fact]
    public void A_change_of_the_global_rules_counts_at_once()
    {
        Sh("git init -q repo; mkdir -p repo/out/inner; echo out >rules; find repo -type d | xargs touch -d '1 hour ago'");
        Me.Cd("repo");
        Assert.Single(Me.Offers("inner"));
        Sh("git config --global core.excludesFile '~/rules'");
        Assert.Empty(Me.Offers("inner"));
        Me.Write("rules", "other");
        Assert.Single(Me.Offers("inner"));
    }

    [Theory]
    [InlineData("*0", "*[1]*", "0")]
    [InlineData("*0", "*1*", "0")]
    [InlineData("*[0-9]", "*[1]", "0")]
    [InlineData("**/0/", "[1]", "0/")]
    public void A_rule_with_many_stars_is_answered(string repeated, string ending, string step)
    {
        var rule = string.Concat(Enumerable.Repeat(repeated, 30)) + ending;
        var zeros = string.Concat(Enumerable.Repeat(step, 64));
        Sh($"git init -q repo; mkdir -p repo/{zeros} repo/{zeros}1");
        Me.Write("repo/.gitignore", rule);
        Assert.Equal([zeros + "1"], Ignored());

        var exclusions = new Exclusions([rule]);
        Assert.False(exclusions.Covers($"/a/{zeros}0"));
        Assert.True(exclusions.Covers($"/a/{zeros}1"));
    }

    [Theory]
    [InlineData(GitLimits.Rules, 1, false)]
    [InlineData(GitLimits.Rules + 1, 1, true)]
    [InlineData(80_000, 1, true)]
    [InlineData(80_000, 40, true)]
    [InlineData(2, GitLimits.RuleBytes, true)]
    public void A_file_past_a_limit_is_left_out_and_named(int rules, int width, bool isLeftOut)
    {
        Sh("git init -q repo; mkdir repo/out repo/other; echo other >repo/.git/info/exclude");
        var lines = Enumerable.Range(1, rules - 1).Select(number => $"*{number}*".PadRight(width + 1, 'x'));
        var file = Me.Write("repo/.gitignore", string.Join('\n', lines.Append("out")));

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(isLeftOut ? "other" : "other out", string.Join(' ', Ignored()));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);

        Me.Cd("repo");
        Assert.Equal(isLeftOut ? file : null, LeftOut().SingleOrDefault());
        Me.Write("repo/.gitignore", "out");
        Assert.Empty(LeftOut());
    }

    [Fact]
    public void The_index_is_read_only_when_a_rule_matches_and_within_a_limit()
    {
        Sh($"git init -q repo; mkdir repo/out; truncate -s {GitLimits.IndexBytes + 1} repo/.git/index");
        Me.Cd("repo");
        Assert.Empty(LeftOut());
        Me.Write("repo/.gitignore", "out");
        Assert.Equal([Me.At("repo/.git/index")], LeftOut());
    }

    private static string RandomPath(Random random, int depth) =>
        string.Join('/', Enumerable.Range(0, depth).Select(_ => Names[random.Next(random.One([4, Names.Length]))]));

    private static string RandomRules(Random random)
    {
        // Two stars never follow a literal prefix, as in "a**/b": there git does not do what its manual says.
        string Component() => random.Next(6) switch
        {
            0 => random.One(["**", "***", "**b", "?**"]),
            1 => RandomPath(random, depth: 1),
            _ => random.Text(Atoms, 1, 2),
        };
        string Line() => random.One(["", "", "", "", "!", "!", "/", "!/", "#", " "])
            + string.Join('/', Enumerable.Range(0, random.One([1, 1, 2, 3])).Select(_ => Component()))
            + random.One(["", "", "", "", "/", "//", " ", "/ ", "\r", "\r\r", " \r"]);
        return string.Join('\n', Enumerable.Range(0, random.Next(1, 9)).Select(_ => Line())) + random.One(["", "\n"]);
    }

    private IReadOnlyList<string> LeftOut() => Me.Api.Status(Me.Fill(new StatusRequest { Discover = true })).Discovery!.LeftOut!;

    private void Sh(string script) => Me.Sh($"export HOME=\"$PWD\"; unset XDG_CONFIG_HOME; {script}");

    private Ran Git(string[] arguments, string input = "") =>
        Machine.Finish(Machine.Start("git", arguments, new Dictionary<string, string> { ["HOME"] = Me.Home }, Me.At("repo")), input);

    /// <summary>The ignored folders of the checkout, after checking that git gives the same.</summary>
    private List<string> IgnoredAsByGit()
    {
        var verdicts = Verdicts();
        var git = Git(["check-ignore", "-z", "--stdin"], string.Join('\0', verdicts.Keys));
        Assert.Equal("", git.Err);

        var theirs = git.Out.Split('\0').ToHashSet();
        foreach (var (path, isIgnored) in verdicts)
        {
            if (isIgnored != theirs.Contains(path))
                Assert.Fail($"'{path}' is ignored: {isIgnored}, but git differs. {Git(["check-ignore", "-v", "--no-index", path]).Out}");
        }

        return [.. verdicts.Keys.Where(path => verdicts[path])];
    }

    private List<string> Ignored() => [.. Verdicts().Where(verdict => verdict.Value).Select(verdict => verdict.Key)];

    /// <summary>Whether each folder of the checkout is ignored.</summary>
    private SortedDictionary<string, bool> Verdicts()
    {
        var top = Me.At("repo");
        var reader = new IgnoreReader(Me.Home, _files);
        var verdicts = new SortedDictionary<string, bool>(StringComparer.Ordinal);
        void Walk(string folder, List<IgnoreRules> above, bool isIgnored)
        {
            List<IgnoreRules> rules = [reader.Read(folder, isCheckout: folder == top), .. above];
            foreach (var child in Directory.GetDirectories(folder).Where(child => PathText.Name(child) != ".git"))
            {
                var isChildIgnored = isIgnored || IgnoreRules.Ignores(rules, child, PathText.Name(child));
                verdicts[PathText.Relative(child, top)] = isChildIgnored;
                Walk(child, rules, isChildIgnored);
            }
        }

        Walk(top, [], isIgnored: false);
        return verdicts;
    }
}
