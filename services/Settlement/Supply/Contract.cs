namespace Headroom.Settlement.Supply;

/// <summary>What the property, as a supplier, has agreed with one buyer.</summary>
internal sealed class Contract
{
    public required string PropertyId { get; init; }

    public required string Id { get; init; }

    public required string Buyer { get; init; }

    public required string Currency { get; init; }

    /// <summary>By their start. Each holds until the next one starts.</summary>
    public IReadOnlyList<ContractTerms> Versions { get; set; } = [];

    /// <summary>Its last day.</summary>
    public DateOnly? EndsOn { get; set; }

    /// <summary>The first day that no booked payment covers. It moves in the same transaction as the ledger, so no period is booked twice.</summary>
    public required DateOnly UnpaidFrom { get; set; }

    /// <summary>When there is next something to book. Null if there never will be.</summary>
    public DateTimeOffset? DueAt { get; set; }

    public ContractState StateOn(DateOnly today) =>
        today > EndsOn || EndsOn < Versions[0].StartsOn ? ContractState.Ended
        : today < Versions[0].StartsOn ? ContractState.Upcoming
        : ContractState.Active;

    /// <summary>Periods count from their version's start. The end of the contract, or the next version, may cut one short.</summary>
    /// <returns>Null for a day outside the contract.</returns>
    public Period? PeriodOf(DateOnly day)
    {
        if (day > EndsOn || Versions.LastOrDefault(terms => terms.StartsOn <= day) is not { } terms)
        {
            return null;
        }

        var first = day.AddDays(-((day.DayNumber - terms.StartsOn.DayNumber) % terms.PeriodDays));
        DateOnly?[] ends =
        [
            first.AddDays(terms.PeriodDays - 1),
            EndsOn,
            Versions.FirstOrDefault(next => next.StartsOn > day)?.StartsOn.AddDays(-1),
        ];
        return new Period(terms, first, ends.Min()!.Value);
    }
}

/// <param name="Last">Part of the period, as a contract's dates are spoken of.</param>
internal sealed record Period(ContractTerms Terms, DateOnly First, DateOnly Last)
{
    /// <summary>A period that is cut short pays for its days.</summary>
    public decimal Payment(Currency currency) => currency.Round(Terms.Payment * (Last.DayNumber - First.DayNumber + 1) / Terms.PeriodDays);

    public override string ToString() => First == Last ? $"{First:O}" : $"{First:O} to {Last:O}";
}
