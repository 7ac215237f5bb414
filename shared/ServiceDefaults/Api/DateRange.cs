using Headroom.Domain;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.ServiceDefaults.Api;

/// <summary>Nights that a caller asks about. The last date is part of the range, because people name the nights they mean.</summary>
public readonly record struct DateRange([property: FromQuery(Name = "from")] DateOnly From, [property: FromQuery(Name = "to")] DateOnly To)
{
    private const int MaxNights = 3_660;

    public IEnumerable<DateOnly> Nights() => new Stay(From, To.AddDays(1)).Nights;

    /// <summary>From the start of the first date up to, but without, the start of the day after the last.</summary>
    public (DateTimeOffset Start, DateTimeOffset End) In(LocalCalendar calendar) =>
        (calendar.StartOf(From), calendar.StartOf(To.AddDays(1)));

    public FieldErrors Validate()
    {
        var errors = new FieldErrors();
        errors.RequireDate(From, "from");
        errors.RequireDate(To, "to");
        errors.Require(To >= From, "to", "cannot be before from.");
        errors.Require(To.DayNumber - From.DayNumber < MaxNights, "to", $"a range covers at most {MaxNights} nights.");
        return errors;
    }
}
