using System.Diagnostics.CodeAnalysis;
using NodaTime;
using NodaTime.Extensions;

namespace Headroom.Domain;

/// <summary>A property's dates and times. The zone rules ship with the program, so every machine gives the same answer.</summary>
public sealed class LocalCalendar(string timeZone)
{
    private readonly DateTimeZone zone = DateTimeZoneProviders.Tzdb[timeZone];

    public static bool IsTimeZone([NotNullWhen(true)] string? id) =>
        id is not null && DateTimeZoneProviders.Tzdb.GetZoneOrNull(id) is not null;

    public DateOnly DateAt(DateTimeOffset moment) => moment.ToInstant().InZone(zone).Date.ToDateOnly();

    public TimeOnly TimeAt(DateTimeOffset moment) => moment.ToInstant().InZone(zone).TimeOfDay.ToTimeOnly();

    public DateTimeOffset StartOf(DateOnly date) => zone.AtLeniently(date.ToLocalDate().AtMidnight()).ToInstant().ToDateTimeOffset();

    /// <summary>A night can be sold until its date ends.</summary>
    public double DaysLeft(DateOnly night, DateTimeOffset moment) => Math.Max(0, (StartOf(night.AddDays(1)) - moment).TotalDays);
}
