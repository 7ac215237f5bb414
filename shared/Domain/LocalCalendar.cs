using System.Diagnostics.CodeAnalysis;
using NodaTime;
using NodaTime.Extensions;
using NodaTime.TimeZones;

namespace Headroom.Domain;

/// <summary>A property's dates and times. The zone rules ship with the program, so every machine gives the same answer.</summary>
public sealed class LocalCalendar(string timeZone)
{
    private readonly DateTimeZone zone = DateTimeZoneProviders.Tzdb[timeZone];

    /// <summary>The zones to choose from: one for each place that keeps its own time.</summary>
    public static IReadOnlyList<string> TimeZones { get; } =
    [.. TzdbDateTimeZoneSource.Default.ZoneLocations!.Select(place => place.ZoneId).Append("UTC").Order(StringComparer.Ordinal)];

    public static bool IsTimeZone([NotNullWhen(true)] string? id) =>
        id is not null && DateTimeZoneProviders.Tzdb.GetZoneOrNull(id) is not null;

    public DateOnly DateAt(DateTimeOffset moment) => moment.ToInstant().InZone(zone).Date.ToDateOnly();

    public TimeOnly TimeAt(DateTimeOffset moment) => moment.ToInstant().InZone(zone).TimeOfDay.ToTimeOnly();

    public DateTimeOffset StartOf(DateOnly date) => At(date, TimeOnly.MinValue);

    public DateTimeOffset At(DateOnly date, TimeOnly time) =>
        zone.AtLeniently(date.ToLocalDate() + time.ToLocalTime()).ToInstant().ToDateTimeOffset();

    /// <summary>A night can be sold until its date ends.</summary>
    public double DaysLeft(DateOnly night, DateTimeOffset moment) => Math.Max(0, (StartOf(night.AddDays(1)) - moment).TotalDays);
}
