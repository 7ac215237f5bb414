using Headroom.Demand.Properties;

namespace Headroom.Demand.Intake;

/// <summary>When the back office was heard from. Stock that it has stopped reporting on cannot be sold from.</summary>
/// <param name="Times">About one for each hour in which it was heard, over the last week.</param>
internal sealed record FeedLog(FeedHeard? Last, IReadOnlyList<DateTimeOffset> Times);

internal static class Feed
{
    /// <summary>A feed that is heard in fewer hours of a week has no rhythm to go by, as when files are uploaded by hand.</summary>
    private const int LeastHours = 24;

    private static readonly TimeSpan Week = TimeSpan.FromDays(7),
        ShortestPatience = TimeSpan.FromHours(3);
    private static readonly TimeSpan Grain = TimeSpan.FromMinutes(5),
        CatchUp = TimeSpan.FromMinutes(15);

    /// <summary>The caller holds the property's lock, and commits.</summary>
    public static void Hear(this DemandDb db, Property property, DateTimeOffset now, bool settingsChanged = false)
    {
        var last = property.Feed.Last;
        if (!settingsChanged && (now - last?.HeardAt)?.Duration() < Grain)
        {
            return;
        }

        List<DateTimeOffset> times = [.. property.Feed.Times.Where(time => time > now - Week && time <= now.AddHours(-1)), now];
        times =
            times.Count > 1 && property.Feed.Times[^1] is var latest && latest < now && latest > now.AddHours(-1)
                ? [.. times[..^1], latest]
                : times;
        var trustedFrom =
            settingsChanged ? null
            : now > last?.TrustedUntil ? now + CatchUp
            : last?.TrustedFrom;
        var heard = new FeedHeard(property.Id, (last?.Version ?? 0) + 1, now, trustedFrom, now + Patience(property.Setup, times));
        property.Feed = new FeedLog(heard, times);
        db.Publish(heard);
    }

    /// <summary>Unless it is set: twice the gap that all but the two longest of the week stay within, so that one outage does not become the norm.</summary>
    private static TimeSpan? Patience(PropertySetup setup, List<DateTimeOffset> times) =>
        setup.MaxSilenceHours switch
        {
            0 => null,
            { } hours => TimeSpan.FromHours(hours),
            _ when times.Count < LeastHours => null,
            _ => new[]
            {
                ShortestPatience,
                2
                    * times
                        .Zip(times.Skip(1), (earlier, later) => later - earlier)
                        .OrderDescending()
                        .ElementAt(times[^1] - times[0] > Week / 2 ? 2 : 0),
            }.Max(),
        };
}
