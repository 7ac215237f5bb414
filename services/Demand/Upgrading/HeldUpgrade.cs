namespace Headroom.Demand.Upgrading;

/// <param name="FromClass">The class that was in demand, which forecasts need even after the back office copies the upgrade.</param>
/// <param name="Units">The passengers that it holds seats for, or 1 for a room.</param>
/// <param name="PaidUnits">Those of them that are paid for. Passengers who were added later are not.</param>
/// <param name="Kept">What is still owed, by the nights that were sold or that took their place.</param>
/// <param name="Nights">The nights that the better class is held on: those kept, and any added later that had room.</param>
/// <param name="NoShow">As the campaign had it at the sale.</param>
/// <param name="IsAccepted">The back office has said that it made the move.</param>
internal sealed record HeldUpgrade(
    Guid Id,
    string FromClass,
    string Class,
    DateOnly SoldOn,
    int Units,
    int PaidUnits,
    IReadOnlyList<NightFee> Kept,
    IReadOnlyList<Slot> Nights,
    NoShowRule NoShow,
    bool IsAccepted = false
)
{
    public decimal Total() => Kept.Sum(night => night.Amount);

    public IEnumerable<NightFee> Charged() => Kept.Where(night => night.Amount != 0);

    /// <summary>A dropped night passes its fee to an added one, or else is refunded, as a dropped passenger is. Added ones are never charged.</summary>
    public HeldUpgrade MovedTo(List<Slot> nights, int units, Currency currency)
    {
        var paidUnits = Math.Min(PaidUnits, units);
        var staying = Kept.Where(night => nights.Contains(night.Slot())).ToList();
        var moved = Kept.Except(staying)
            .Zip(nights.Except(staying.Select(night => night.Slot())), (fee, night) =>
                new NightFee(night.Date, fee.Amount) { Flight = night.Flight }
            );
        var kept =
            from night in staying.Concat(moved)
            orderby nights.IndexOf(night.Slot())
            select night with
            {
                Amount = currency.Round(night.Amount * paidUnits / PaidUnits),
            };
        return this with { Units = units, PaidUnits = paidUnits, Kept = [.. kept], Nights = nights };
    }

    public HeldUpgrade AfterNoShow() =>
        this with
        {
            Kept =
            [
                .. Kept.Select(
                    (night, index) =>
                        NoShow == NoShowRule.KeepFee || (NoShow == NoShowRule.KeepFirstNight && index == 0)
                            ? night
                            : night with
                            {
                                Amount = 0,
                            }
                ),
            ],
        };

    /// <summary>Each night gives back in proportion to its fee.</summary>
    public HeldUpgrade Less(Money refund) =>
        this with
        {
            Kept =
            [
                .. Kept.Zip(refund.Split([.. Kept.Select(night => night.Amount)]), (night, part) =>
                    night with
                    {
                        Amount = night.Amount - part,
                    }
                ),
            ],
        };
}
