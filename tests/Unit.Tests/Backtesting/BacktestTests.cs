using Headroom.Domain;
using Headroom.Histories;
using Headroom.Messages;
using Headroom.Simulation;
using Headroom.Simulation.Backtesting;

namespace Headroom.Unit.Tests.Backtesting;

public sealed class BacktestTests
{
    private static readonly DateOnly From = new(2027, 6, 1),
        To = new(2027, 7, 15);
    private static readonly BacktestRequest Request = new(From, To, GuestProfile.Named["keen"]) { Seeds = 2 };
    private static readonly List<BookingRow> History = MadeUpHotel.History(From.AddDays(-90), To.AddDays(10), seed: 7);
    private static readonly Lazy<BacktestResult> Result = new(() =>
        Backtest.Play(MadeUpHotel.Property with { Name = "<b>Inn" }, History, Request)
    );

    [Theory]
    [InlineData(StrategyNames.Headroom)]
    [InlineData(StrategyNames.Paper)]
    [InlineData(StrategyNames.FixedFee)]
    public void Changing_the_future_changes_no_earlier_decision(string strategy)
    {
        var today = From.AddDays(20);
        var otherFuture = History.Select(row =>
            row with
            {
                Booking = row.Booking switch
                {
                    var later when later.BookedOn > today => later with { Class = "STE", Rate = 999 },
                    var open when open.Arrival > today && !(open.CancelledOn <= today) => open.CancelledOn is null
                        ? open with
                        {
                            Status = BookingStatus.Cancelled,
                            CancelledOn = today.AddDays(1),
                        }
                        : open with
                        {
                            Status = BookingStatus.CheckedOut,
                            CancelledOn = null,
                        },
                    var settled => settled,
                },
            }
        );

        var (one, other) = (Decisions(History, strategy), Decisions(otherFuture, strategy));

        Assert.True(one.Count(each => each.Day <= today) > 100);
        Assert.Equal(one.Where(each => each.Day <= today), other.Where(each => each.Day <= today));
        Assert.NotEqual(one, other);
    }

    [Fact]
    public void A_booking_that_no_longer_fits_is_lost_whole_and_a_cancelled_upgrade_is_refunded()
    {
        var property = MadeUpHotel.Property with
        {
            Selling = Selling.Strict,
            Classes = [new("STE", 1, Price: 300), new("STD", 5, Price: 100)],
        };
        BookingRow[] history =
        [
            Row("buys", From, "STD", lead: 9),
            Row("turned-away", From, "STE", lead: 0, nights: 3),
            Row("cancels", From.AddDays(5), "STD", lead: 9, cancels: true),
        ];
        var season = new Season(property, history, From, To);
        var (prices, guests) = (PriceBook.Estimate(season), Array.ConvertAll(history, _ => new DrawnGuest(1, true, true, false)));
        Outcome Play(Func<Books, Strategy> create) =>
            Run.OpeningBooks(season) is var books ? new Run(season, prices, books, create(books), guests).Play() : null!;

        var mailed = Play(books => new FixedFee(books, prices, new(0.5m, [3]), withChoice: false));
        var result = new Scoreboard(season, Play(books => new NoUpgrades(books, prices))).Summarise([mailed, mailed], [mailed, mailed]);

        Assert.Equal((100, 900, -800, 2), (result.Fees, result.Displaced, result.NetGain, result.Mails));
    }

    [Fact]
    public void On_the_made_up_hotel_headroom_beats_every_other_strategy_and_the_months_add_up()
    {
        var strategies = Result.Value.Strategies;

        Assert.Equal(StrategyNames.Headroom, strategies.MaxBy(each => each.Value.NetGain).Key);
        Assert.Equal((0, 0), (strategies[StrategyNames.None].NetGain, strategies[StrategyNames.Desk].Mails));
        Assert.All(strategies.Values, each => Assert.Equal((double)each.NetGain, (double)each.Months.Sum(month => month.NetGain), 0.05));
        Assert.Equal(Request.Guests.ClickShare, Result.Value.Learned.ClickShare, 0.05);
    }

    [Fact]
    public void The_report_loads_nothing_keeps_names_as_text_and_says_that_guests_are_simulated()
    {
        var html = new BacktestReport(Result.Value).ToHtml();

        Assert.DoesNotMatch("https?:|<script|<b>", html);
        Assert.Contains("Guest response is simulated", html, StringComparison.Ordinal);
        Assert.Equal(3, html.Split("<figure").Length - 1);
    }

    [Fact]
    public void Dates_outside_the_history_and_a_history_without_booking_dates_are_refused_with_the_cause()
    {
        var undated = History.ConvertAll(row => row with { Booking = row.Booking with { BookedOn = null } });

        Assert.Empty(Request.Validate(History));
        Assert.Contains(
            "2027-03-03 to 2027-07-25",
            (Request with { From = From.AddYears(1), To = To.AddYears(1) }).Validate(History).Single().Reason
        );
        Assert.Contains("booked_on", Request.Validate(undated).Single().Reason);
    }

    private static BookingRow Row(string id, DateOnly arrival, string code, int lead, int nights = 1, bool cancels = false) =>
        new(
            0,
            id,
            new BookingDetails
            {
                BookedOn = arrival.AddDays(-lead),
                Arrival = arrival,
                Departure = arrival.AddDays(nights),
                Class = code,
                Rate = code == "STE" ? 300 : 100,
                Status = cancels ? BookingStatus.Cancelled : BookingStatus.CheckedOut,
                CancelledOn = cancels ? arrival.AddDays(-1) : null,
            }
        );

    private static List<(DateOnly Day, string What)> Decisions(IEnumerable<BookingRow> history, string name)
    {
        var season = new Season(MadeUpHotel.Property, history, From, To);
        var (prices, books, decisions) = (PriceBook.Estimate(season), Run.OpeningBooks(season), new List<(DateOnly, string)>());
        Strategy strategy = name switch
        {
            StrategyNames.Headroom => new LivePolicy(books, prices, Request.Campaign),
            StrategyNames.Paper => new PaperRule(books, prices),
            _ => new FixedFee(books, prices, new(0.6m, [5, 2]), withChoice: true),
        };
        new Run(season, prices, books, strategy, DrawnGuest.All(season, new SimulatedGuests(Request.Guests, seed: 1)))
        {
            OnDecision = each => decisions.Add((each.Day, $"{each.BookingId} {string.Join(' ', each.Offers)}")),
        }.Play();
        return decisions;
    }
}
