using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Histories;

namespace Headroom.Simulation.Backtesting;

/// <summary>Replays a history under several ways to sell upgrades, all with the same simulated guests.</summary>
public sealed class Backtest
{
    /// <summary>For the progress: one day of Headroom's takes about as long as this many whole seasons of a fixed fee.</summary>
    private const int DayWeight = 2;

    private readonly BacktestRequest request;
    private readonly Season season;
    private readonly Action<double>? progress;
    private readonly CancellationToken cancellation;
    private readonly ForecastScorer scorer;
    private readonly PriceBook prices;
    private readonly Books opening;
    private readonly List<DrawnGuest[]> guests;
    private long done;

    private Backtest(Season season, BacktestRequest request, Action<double>? progress, CancellationToken cancellation)
    {
        (this.season, this.request, this.progress, this.cancellation) = (season, request, progress, cancellation);
        scorer = new ForecastScorer(season);
        prices = PriceBook.Estimate(season, (day, known) =>
        {
            scorer.Add(day, known);
            Advance(0);
        });
        opening = Run.OpeningBooks(season);
        guests = [.. Enumerable.Range(1, request.Seeds).Select(seed => DrawnGuest.All(season, new SimulatedGuests(request.Guests, seed)))];
    }

    /// <param name="request">Valid for this history.</param>
    /// <param name="progress">Told the share of the work that is done, from any thread.</param>
    public static BacktestResult Play(
        PropertySetup property,
        IReadOnlyList<BookingRow> history,
        BacktestRequest request,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    ) => new Backtest(new Season(property, history, request.From, request.To), request, progress, cancellation).Compare();

    private BacktestResult Compare()
    {
        var untouched = new Books(opening);
        var none = new Run(season, prices, untouched, new NoUpgrades(untouched, prices), guests[0]).Play();
        var score = new Scoreboard(season, none);

        // The slow runs share one queue, so that no core waits for the last of them.
        Func<Books, Strategy>[] solving = [books => new LivePolicy(books, prices, request.Campaign), books => new PaperRule(books, prices)];
        var solved = InParallel([.. solving.SelectMany(_ => guests, (create, drawn) => (create, drawn))], each =>
            PlayOnce(each.create, each.drawn, () => Advance(DayWeight))
        );
        var headroom = solved[..request.Seeds].Select(each => each.Outcome).ToList();

        var strategies = new OrderedDictionary<string, StrategyResult>
        {
            [StrategyNames.None] = score.Summarise(guests.ConvertAll(_ => none), headroom),
            [StrategyNames.Desk] = score.Summarise(PlayAll(books => new DeskOnly(books, prices)), headroom),
            [StrategyNames.FixedFee] = BestFixedFee(score, headroom, withChoice: false),
            [StrategyNames.FixedFeeChoice] = BestFixedFee(score, headroom, withChoice: true),
            [StrategyNames.Paper] = score.Summarise([.. solved[request.Seeds..].Select(each => each.Outcome)], headroom),
            [StrategyNames.Headroom] = score.Summarise(headroom, headroom),
        };

        var stays = season.Bookings.Where(booking => booking.IsTested && untouched.IsHeld(booking)).ToList();
        return new BacktestResult(
            season.Property.Name,
            season.Property.Currency,
            request.From,
            request.To,
            request.Guests,
            request.Seeds,
            stays.Count,
            stays.Sum(booking => booking.Rate * booking.Stay.Length),
            strategies,
            GuestResponse.Assumed(request.Campaign),
            ((LivePolicy)solved[0].Strategy).Learned,
            scorer.Errors()
        );
    }

    private StrategyResult BestFixedFee(Scoreboard score, List<Outcome> headroom, bool withChoice)
    {
        var (best, runs) = InParallel(FixedFeeSettings.All, settings =>
            {
                Advance(request.Seeds);
                return (settings, Runs: PlayAll(books => new FixedFee(books, prices, settings, withChoice)));
            })
            .MaxBy(each => each.Runs.Sum(score.NetGain));
        return score.Summarise(runs, headroom) with { Settings = best };
    }

    private List<Outcome> PlayAll(Func<Books, Strategy> create) => guests.ConvertAll(drawn => PlayOnce(create, drawn).Outcome);

    private (Outcome Outcome, Strategy Strategy) PlayOnce(Func<Books, Strategy> create, DrawnGuest[] drawn, Action? onDay = null)
    {
        var books = new Books(opening);
        var strategy = create(books);
        return (new Run(season, prices, books, strategy, drawn) { OnDay = onDay }.Play(), strategy);
    }

    private void Advance(int steps)
    {
        cancellation.ThrowIfCancellationRequested();
        var days = season.To.DayNumber - season.FirstOfferDay.DayNumber + 1;
        progress?.Invoke(Interlocked.Add(ref done, steps) / (2.0 * request.Seeds * ((DayWeight * days) + FixedFeeSettings.All.Count)));
    }

    /// <summary>Hands out one item at a time, because a few long runs split into equal blocks would leave a core idle.</summary>
    private TResult[] InParallel<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        Parallel
            .ForAsync(
                0,
                items.Count,
                new ParallelOptions { MaxDegreeOfParallelism = request.Threads, CancellationToken = cancellation },
                (index, _) =>
                {
                    results[index] = work(items[index]);
                    return ValueTask.CompletedTask;
                }
            )
            .GetAwaiter()
            .GetResult();
        return results;
    }
}
