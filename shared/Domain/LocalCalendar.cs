using System.Diagnostics.CodeAnalysis;
using Headroom.Messages;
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

    /// <summary>A local date and time, with the offset that applies then.</summary>
    public DateTimeOffset Local(DateTime moment) => zone.AtLeniently(LocalDateTime.FromDateTime(moment)).ToDateTimeOffset();

    /// <summary>A flight can be sold until it departs.</summary>
    public double DaysLeft(NightStock night, DateTimeOffset moment) =>
        night.Schedule is { } flight ? Math.Max(0, (flight.DepartsAt - moment).TotalDays) : DaysLeft(night.Date, moment);

    /// <summary>A night can be sold until its date ends.</summary>
    public double DaysLeft(DateOnly night, DateTimeOffset moment) => Math.Max(0, (StartOf(night.AddDays(1)) - moment).TotalDays);
}
