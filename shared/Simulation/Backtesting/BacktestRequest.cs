using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Histories;

namespace Headroom.Simulation.Backtesting;

/// <param name="From">The first arrival date that gets offers. Earlier bookings only feed the forecast and fill rooms.</param>
/// <param name="To">The last one.</param>
public sealed record BacktestRequest(DateOnly From, DateOnly To, GuestProfile Guests)
{
    public const int DefaultSeeds = 4;

    private const int MaxDays = 3 * 366;
    private const int MaxBookings = 1_000_000;

    /// <summary>How many times the guests are drawn.</summary>
    public int Seeds { get; init; } = DefaultSeeds;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The settings that Headroom plays with.</summary>
    public CampaignSettings Campaign { get; init; } = new() { Id = "backtest", State = CampaignState.Running };

    public FieldErrors Validate(IReadOnlyList<BookingRow> history)
    {
        var errors = Guests.Validate();
        errors.RequireDate(From, "from");
        errors.RequireDate(To, "to");
        errors.Require(To >= From, "to", "cannot be before from.");
        errors.Require(To.DayNumber - From.DayNumber < MaxDays, "to", "a backtest covers at most three years.");
        errors.RequireBetween(Seeds, 2, 100, "seeds");
        errors.RequireBetween(Campaign.MailDays(), 0, PriceBook.LeadDays, "campaign.mailWindowDays");
        errors.RequireBetween(Campaign.MailCap, 0, Strategy.MailCap, "campaign.mailCap");
        errors.Require(
            Campaign is { State: CampaignState.Running, WatchOnly: false },
            "campaign.state",
            "must be running, and not only watch."
        );
        errors.Require(Campaign.ControlShare == 0, "campaign.controlShare", "must be 0: the other strategies are a backtest's control.");
        errors.Require(history.Count <= MaxBookings, "history", $"may hold at most {MaxBookings:N0} bookings.");

        errors.Require(history.All(row => row.Booking.Legs is null), "history", "must be a hotel's. An airline cannot be backtested.");

        var stays = history.Select(row => row.Booking).Where(booking => booking.Departure > booking.Arrival).ToList();
        if (stays.Count == 0)
        {
            errors.Add("history", "holds no booking with a night in it.");
        }
        else if (To >= From && !stays.Exists(stay => stay.Arrival >= From && stay.Arrival <= To))
        {
            errors.Add(
                "from",
                $"no stay arrives in those dates. The history's arrivals are {stays.Min(stay => stay.Arrival):O} to {stays.Max(stay => stay.Arrival):O}."
            );
        }

        errors.Require(
            stays.Count == 0 || stays.Exists(stay => stay.BookedOn < stay.Arrival),
            "history",
            "needs the day each booking was made (booked_on), or there is no telling what was known when."
        );
        return errors;
    }
}
