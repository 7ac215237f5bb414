using System.Text.Json;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

/// <summary>Random sales, changes, refunds and closes through the running services, with the test as an unreliable broker.</summary>
public sealed class LedgerPropertyTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>, IAsyncLifetime
{
    private const int Steps = 70;

    private readonly List<Sale> sales = [];
    private readonly Dictionary<string, string> closedStatements = [];
    private Random random = null!;
    private Hotel hotel = null!;
    private DateOnly firstOpen;

    private Currency Currency => Currency.Of(hotel.Setup.Currency);

    /// <summary>Settlement's news of upgrades is set aside as it arrives, until the test delivers a copy.</summary>
    public async ValueTask InitializeAsync() =>
        await platform.SqlAsync(
            """
            CREATE TABLE IF NOT EXISTS held (type text, body text);
            CREATE OR REPLACE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO held VALUES (NEW.type, NEW.body); RETURN NULL; END $$;
            CREATE OR REPLACE TRIGGER hold BEFORE INSERT ON settlement.inbox FOR EACH ROW
                WHEN (NEW.type LIKE 'Upgrade%' AND NEW.trace_parent IS DISTINCT FROM 'copy') EXECUTE FUNCTION hold();
            """
        );

    public ValueTask DisposeAsync() => default;

    [Theory]
    [InlineData(1, "EUR", 0.06, true)]
    [InlineData(2, "JPY", 0.1, true)]
    [InlineData(3, "KWD", 0.15, false)]
    [InlineData(4, "USD", 0.14875, false)]
    [InlineData(5, "EUR", 0, true)]
    public async Task The_ledger_always_balances_and_ends_equal_to_a_plain_reference(
        int seed,
        string currency,
        decimal taxRate,
        bool included
    )
    {
        random = new Random(seed);
        hotel = await Hotel.OpenAsync(platform.Api, suites: 40, setup => setup with { Currency = currency, Tax = new(taxRate, included) });
        for (var step = 0; step < Steps; step++)
        {
            var live = sales.FindAll(sale => sale.IsLive);
            await (
                random.Next(10) switch
                {
                    < 2 or < 6 when live.Count == 0 => BuyAsync(),
                    0 => BuyAsync(),
                    < 5 => ChangeAsync(live[random.Next(live.Count)]),
                    5 or 6 => PassTimeAsync(),
                    _ when sales.Count > 0 && sales[random.Next(sales.Count)] is var sale => DeliverAsync(
                        sale,
                        random.Next(sale.Changes.Count)
                    ),
                    _ => BuyAsync(),
                }
            );
        }

        foreach (
            var (sale, version) in sales
                .SelectMany(sale => sale.Changes.Index(), (sale, change) => (sale, change.Index))
                .OrderBy(_ => random.Next())
                .ToList()
        )
        {
            await DeliverAsync(sale, version);
        }

        await AssertEqualToReferenceAsync(taxRate);
        Assert.NotEmpty(closedStatements);
        await Assert.AllAsync(closedStatements, async each => Assert.Equal(each.Value, await StatementTextAsync(each.Key)));
        await hotel.RunCampaignAsync(new { state = "ended" });
    }

    private async Task AssertEqualToReferenceAsync(decimal taxRate)
    {
        var (charges, lines) = (
            await platform.Api.ListAsync<ChargeView>($"{hotel.Path}/charges"),
            await platform.Api.ListAsync<FolioLine>($"{hotel.Path}/folio-lines?limit=7")
        );
        Assert.Distinct(lines.Select(line => line.Id));
        Assert.All(lines, line => Assert.Equal((line.Amount, Currency.Decimals), (line.Net + line.Tax, line.Amount.Scale)));
        foreach (var sale in sales)
        {
            Assert.Equal(
                sale.Changes.Where(change => change.Amount != 0)
                    .Select(change => (change.Amount, change.Date, Month.Name(change.Month!.Value))),
                charges.Where(charge => charge.UpgradeId == sale.Id).Select(charge => (charge.Amount, charge.Date, charge.Month))
            );
            Assert.Equal(
                sale.Owed.Where(night => night.Value != 0)
                    .Select(night => (night.Key, night.Value, Currency.Round(night.Value * taxRate / (1 + taxRate)))),
                from line in lines
                where line.UpgradeId == sale.Id
                group line by line.Night into night
                let owed = (night.Key, Gross: night.Sum(line => line.Amount), Tax: night.Sum(line => line.Tax))
                where owed is not (_, 0, 0)
                orderby night.Key
                select owed
            );
        }

        await platform.Api.PostAsync($"{hotel.Path}/reconciliation", null);
        await hotel.SettleAsync();
        var reconciliation = await platform.Api.GetAsync<ReconciliationView>($"{hotel.Path}/reconciliation");
        Assert.Equal((JobState.Done, sales.Count, 0), (reconciliation.State, reconciliation.Upgrades, reconciliation.Differences));
    }

    private async Task BuyAsync()
    {
        var (id, rule) = ($"b{sales.Count}", (NoShowRule)random.Next(3));
        var booking = hotel.Details(id) with { Arrival = hotel.Today.AddDays(1), Departure = hotel.Today.AddDays(random.Next(2, 6)) };
        var offer = await hotel.SellUpgradeAsync(
            id,
            new
            {
                state = "running",
                noShow = rule,
                offerWindowDays = 1,
                mailCap = 0,
            },
            _ => booking
        );
        var sale = new Sale(await hotel.UpgradeIdAsync(id), id, rule) { Booking = booking };
        sale.Set(offer.Nights.ToDictionary(night => night.Date, night => night.Amount), hotel.Today);
        sales.Add(sale);
    }

    private async Task ChangeAsync(Sale sale)
    {
        var (owed, booking) = (new Dictionary<DateOnly, decimal>(sale.Owed), sale.Booking with { Version = sale.Booking.Version + 1 });
        switch (random.Next(9))
        {
            case 0 or 1 when owed.Count > 1:
                booking = booking with { Departure = booking.Departure.AddDays(-1) };
                owed.Remove(booking.Departure);
                break;
            case 2 or 3:
                owed.Remove(booking.Arrival, out var fee);
                owed[booking.Departure] = fee;
                booking = booking with { Arrival = booking.Arrival.AddDays(1), Departure = booking.Departure.AddDays(1) };
                break;
            case 4:
                (booking, owed, sale.IsLive) = (booking with { Status = BookingStatus.Cancelled }, [], false);
                break;
            case 5:
                (booking, sale.IsLive) = (booking with { Status = BookingStatus.NoShow }, false);
                owed = owed.Where(night =>
                        sale.Rule == NoShowRule.KeepFee || (sale.Rule == NoShowRule.KeepFirstNight && night.Key == booking.Arrival)
                    )
                    .ToDictionary();
                break;
            case 6:
                await platform.Api.PutAsync($"{hotel.Path}/upgrades/{sale.Id}/answer", new UpgradeAnswer(Accepted: false));
                (owed, sale.IsLive) = ([], false);
                break;
            default:
                owed = await RefundAsync(sale);
                break;
        }

        await hotel.BookAsync(sale.BookingId, _ => sale.Booking = booking);
        sale.Set(owed, hotel.Today);
    }

    /// <summary>Each is sent twice. One in four asks for more than is left.</summary>
    private async Task<Dictionary<DateOnly, decimal>> RefundAsync(Sale sale)
    {
        var (total, path) = (sale.Owed.Values.Sum(), $"{hotel.Path}/upgrades/{sale.Id}/refunds/r{sale.Booking.Version}");
        var refund = new Refund("Noise", Currency.Round(total * random.Next(1, 134) / 100, MidpointRounding.ToPositiveInfinity));
        if (total == 0 || refund.Amount > total)
        {
            await Refused.SayingAsync("amount", platform.Api.PutAsync(path, refund));
            return new(sale.Owed);
        }

        await Task.WhenAll(platform.Api.PutAsync(path, refund), platform.Api.PutAsync(path, refund));
        return sale.Owed.ToDictionary(
            night => night.Key,
            night => night.Value - GivenBackUpTo(night.Key) + GivenBackUpTo(night.Key.AddDays(-1))
        );

        decimal GivenBackUpTo(DateOnly last) =>
            Currency.Round(refund.Amount!.Value * sale.Owed.Where(night => night.Key <= last).Sum(night => night.Value) / total);
    }

    private async Task PassTimeAsync()
    {
        await hotel.WaitAsync(TimeSpan.FromHours(random.Next(1, 500)));
        if (random.Next(2) == 0 && Month.Of(hotel.Today) > firstOpen && Month.Name(hotel.Today.AddMonths(-1)) is var month)
        {
            await hotel.CloseAsync(month);
            (firstOpen, closedStatements[month]) = (Month.Of(hotel.Today), await StatementTextAsync(month));
        }
    }

    private async Task<string> StatementTextAsync(string month) => JsonSerializer.Serialize(await hotel.StatementAsync(month));

    private async Task DeliverAsync(Sale sale, int version)
    {
        await hotel.SettleAsync();
        var copies = await platform.SqlAsync(
            $"""
            WITH sent AS (
                INSERT INTO settlement.inbox (id, property_id, type, body, due_at, failures, trace_parent)
                SELECT gen_random_uuid(), '{hotel.Setup.Id}', type, body, now(), 0, 'copy' FROM held, generate_series(1, {random.Next(1, 3)})
                WHERE body::json->>'upgradeId' = '{sale.Id}' AND json_array_length(body::json->'bill'->'versions') = {version
                + 1} RETURNING 1)
            SELECT count(*) FROM sent
            """
        );
        await hotel.SettleAsync();
        foreach (var change in sale.Changes.Take(version + 1))
        {
            change.Month ??= new[] { Month.Of(change.Date), firstOpen }.Max();
        }

        var accounts = (await hotel.StatementAsync($"2027-01?through={Month.Name(hotel.Today)}")).Accounts;
        Assert.NotEqual(0L, copies);
        Assert.Equal(0, accounts.Sum(account => account.Closing));
        Assert.Equal(
            sales.SelectMany(each => each.Changes).Where(change => change.Month is not null).Sum(change => change.Amount),
            accounts.Single(account => account.Account == Account.GuestReceivable).Closing
        );
    }

    /// <summary>The reference: what a guest owes by night, and each change to it.</summary>
    private sealed record Sale(Guid Id, string BookingId, NoShowRule Rule)
    {
        public required BookingDetails Booking { get; set; }

        public bool IsLive { get; set; } = true;

        public SortedDictionary<DateOnly, decimal> Owed { get; private set; } = [];

        public List<Change> Changes { get; } = [];

        public void Set(Dictionary<DateOnly, decimal> owed, DateOnly today)
        {
            if (owed.Keys.Union(Owed.Keys).Any(night => owed.GetValueOrDefault(night) != Owed.GetValueOrDefault(night)))
            {
                Changes.Add(new Change(today, owed.Values.Sum() - Owed.Values.Sum()));
            }

            Owed = new(owed);
        }
    }

    private sealed record Change(DateOnly Date, decimal Amount)
    {
        /// <summary>Null until the ledger has heard of it.</summary>
        public DateOnly? Month { get; set; }
    }
}
