using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

public class DirectoryIndexTests
{
    [Fact]
    public void The_latest_places_come_last_first_without_the_forgotten() => Seeded.Check(100, random =>
    {
        var times = Enumerable.Range(0, 60).ToArray();
        random.Shuffle(times);
        var history = new History();
        foreach (var time in times)
        {
            history.SetUsage($"/at/{random.Next(30)}", new Usage { Visits = random.Next(8), LastVisit = time });
            var most = random.Next(12);

            var expected = history.Index.Visited().OrderByDescending(place => place.Usage.LastVisit).Take(most);
            Assert.Equal(expected.Select(place => place.Path), history.Index.Latest(most));
        }
    });
}
