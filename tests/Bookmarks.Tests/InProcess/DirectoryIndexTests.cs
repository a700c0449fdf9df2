using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

public class DirectoryIndexTests
{
    [Fact]
    public void The_latest_places_come_last_first_without_the_forgotten() => Seeded.Check(100, random =>
    {
        var times = Enumerable.Range(0, random.Next(40)).ToArray();
        random.Shuffle(times);
        var places = times.Select(time => (Path: $"/at/{time}", Time: time, Visits: random.Next(3))).ToList();
        var history = new History();
        foreach (var place in places)
            history.SetUsage(place.Path, new Usage { Visits = place.Visits, LastVisit = place.Time });
        var most = random.Next(20);

        var expected = places.Where(place => place.Visits > 0).OrderByDescending(place => place.Time).Take(most);
        Assert.Equal(expected.Select(place => place.Path), history.Index.Latest(most));
    });
}
