using Microsoft.AspNetCore.Mvc;

namespace Headroom.Demand.Inventory;

/// <summary>Nights that a caller asks about. The last date is part of the range, because people name the nights they mean.</summary>
internal readonly record struct DateRange(
    [property: FromQuery(Name = "from")] DateOnly From, [property: FromQuery(Name = "to")] DateOnly To)
{
    private const int MaxNights = 3_660;

    public IEnumerable<DateOnly> Nights() => new Stay(From, To.AddDays(1)).Nights;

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
