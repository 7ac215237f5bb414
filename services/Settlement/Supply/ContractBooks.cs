using Headroom.Settlement.Ledger;
using Headroom.Settlement.Properties;

namespace Headroom.Settlement.Supply;

/// <summary>Books payments and penalties once their period is over. Entries are dated by the contract, so downtime does not show in them.</summary>
internal sealed class ContractBooks(SettlementDb db, Journal journal, PlatformClock clock) : PropertyWorker<SettlementDb>(db)
{
    /// <summary>The caller holds the property's lock, and commits.</summary>
    public async Task CatchUpAsync(Property property, CancellationToken cancellation)
    {
        foreach (
            var contract in await DueContracts()
                .Where(each => each.PropertyId == property.Id)
                .OrderBy(each => each.Id)
                .ToListAsync(cancellation)
        )
        {
            await BookAsync(property, contract, cancellation);
        }
    }

    /// <summary>Also call it after any change to the contract or its orders, since it sets the next time.</summary>
    public async Task BookAsync(Property property, Contract contract, CancellationToken cancellation)
    {
        await Db.SaveChangesAsync(cancellation);
        var today = property.Calendar.DateAt(clock.Now);
        var orders = Db.OrdersOf(contract);
        var settled = await orders
            .Where(order => order.BookAfter < today)
            .OrderBy(order => order.BookAfter)
            .ThenBy(order => order.Id)
            .ToListAsync(cancellation);

        // Entries are saved one by one, and each save would otherwise look through every order again.
        Db.ChangeTracker.AutoDetectChangesEnabled = false;
        while (contract.PeriodOf(contract.UnpaidFrom) is { } period && period.Last < today)
        {
            await BookPaymentAsync(contract, period, cancellation);
            contract.UnpaidFrom = period.Last.AddDays(1);
        }

        foreach (var order in settled)
        {
            await BookPenaltyAsync(contract, order, today, cancellation);
        }

        Db.ChangeTracker.AutoDetectChangesEnabled = true;
        await Db.SaveChangesAsync(cancellation);
        DateOnly?[] lastDays =
        [
            contract.PeriodOf(contract.UnpaidFrom)?.Last,
            await orders.MinAsync(order => order.BookAfter, cancellation),
        ];
        contract.DueAt = lastDays.Min() is { } last ? property.Calendar.StartOf(last.AddDays(1)) : null;
    }

    /// <param name="owedByBuyer">Negative where the buyer is owed.</param>
    public Task PostAsync(
        Contract contract,
        EntryKind kind,
        string key,
        DateOnly date,
        string description,
        Account against,
        decimal owedByBuyer,
        CancellationToken cancellation
    ) =>
        journal.PostAsync(
            new Entry
            {
                PropertyId = contract.PropertyId,
                Key = KeyOf(contract, key),
                Kind = kind,
                Date = date,
                Description = description,
                Reference = contract.Id,
                ContractId = contract.Id,
                Currency = contract.Currency,
                Postings = Posting.On(date, (Account.Buyer, owedByBuyer), (against, -owedByBuyer)),
            },
            cancellation
        );

    public Task<Entry?> FindAsync(Contract contract, string key, CancellationToken cancellation) =>
        journal.FindAsync(contract.PropertyId, KeyOf(contract, key), cancellation);

    protected override IQueryable<string> Due() => DueContracts().Select(each => each.PropertyId);

    protected override async Task WorkOnAsync(string propertyId, CancellationToken cancellation) =>
        await CatchUpAsync(await Db.Properties.SingleAsync(each => each.Id == propertyId, cancellation), cancellation);

    private static string KeyOf(Contract contract, string key) => $"contract/{contract.Id}/{key}";

    private IQueryable<Contract> DueContracts()
    {
        var now = clock.Now;
        return Db.Contracts.Where(each => each.DueAt <= now);
    }

    private Task BookPaymentAsync(Contract contract, Period period, CancellationToken cancellation)
    {
        var toBuyer = period.Payment(Currency.Of(contract.Currency));
        var against = toBuyer > 0 ? Account.ContractCost : Account.ContractRevenue;
        return PostAsync(
            contract,
            EntryKind.ContractPayment,
            $"period/{period.First:O}",
            period.Last,
            $"Payment for {period}",
            against,
            -toBuyer,
            cancellation
        );
    }

    /// <summary>A report that changes a booked penalty reverses it, and books the new one, on the day that it is heard.</summary>
    private async Task BookPenaltyAsync(Contract contract, Order order, DateOnly today, CancellationToken cancellation)
    {
        if (order.BookedPenalty != 0)
        {
            var wrong = await FindAsync(contract, $"order/{order.Id}/{order.PenaltyRevision}", cancellation);
            await journal.ReverseAsync(wrong!, today, "Corrected by a later report", cancellation);
        }

        var date = order.PenaltyRevision == 0 ? order.BookAfter!.Value : today;
        string?[] faults =
        [
            order.LateUnitDays > 0 ? $"{order.LateUnitDays} unit-days late" : null,
            order.ShortUnits > 0 ? $"{order.ShortUnits} short" : null,
        ];
        var description = $"Order {order.Id}: {string.Join(", ", faults.OfType<string>())}";
        order.NoteBooked();
        await PostAsync(
            contract,
            EntryKind.Penalty,
            $"order/{order.Id}/{order.PenaltyRevision}",
            date,
            description,
            Account.PenaltyCost,
            -order.Penalty,
            cancellation
        );
    }
}
