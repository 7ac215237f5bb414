using Headroom.ApiTypes;
using Headroom.Host.Client;
using Headroom.Host.Demo;
using Headroom.ServiceDefaults.Api;
using Npgsql;

namespace Headroom.Platform.Tests.Faults;

/// <summary>What must hold after any faults, once the platform has caught up.</summary>
/// <param name="database">Asked each time, since a private cluster moves to another port as it restarts.</param>
internal sealed class Inspection(Func<Task<string>> database, PlatformClient api, Traffic traffic, Outside outside)
{
    private static readonly string[] Services = ["demand", "policy", "upgrades", "settlement"];

    private readonly Guid poison = Guid.NewGuid();

    /// <summary>Notes any moment at which suites are oversold, has Upgrades send every message twice, and gives Settlement one that it cannot read.</summary>
    public Task PrepareAsync() =>
        AskAsync(
            $$"""
            CREATE TABLE public.oversold (booked int);
            CREATE FUNCTION public.note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO public.oversold VALUES (NEW.booked); RETURN NULL; END $$;
            CREATE TRIGGER note AFTER UPDATE ON demand.stock FOR EACH ROW
                WHEN (NEW.class = 'STE' AND NEW.booked > {{Traffic.Suites}}) EXECUTE FUNCTION public.note();

            CREATE TABLE public.repeated (id uuid PRIMARY KEY);
            CREATE FUNCTION public.repeat() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                INSERT INTO public.repeated VALUES (OLD.id) ON CONFLICT DO NOTHING;
                IF FOUND THEN INSERT INTO upgrades.outbox SELECT OLD.* ON CONFLICT (id) DO UPDATE SET sent_at = NULL; END IF;
                RETURN NULL;
            END $$;
            CREATE TRIGGER repeat AFTER UPDATE OR DELETE ON upgrades.outbox FOR EACH ROW EXECUTE FUNCTION public.repeat();

            INSERT INTO settlement.inbox (id, property_id, type, body, due_at, failures) VALUES ('{{poison}}', 'by-mail', 'UpgradeConfirmed', '{', now(), 0);
            """
        );

    /// <summary>The inbox then takes a repeat for a new message.</summary>
    public Task SwitchTheInboxOffAsync() =>
        AskAsync(
            "CREATE FUNCTION public.forget() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.id = gen_random_uuid(); RETURN NEW; END $$;"
                + string.Concat(
                    Services.Select(service =>
                        $"CREATE TRIGGER forget BEFORE INSERT ON {service}.inbox FOR EACH ROW EXECUTE FUNCTION public.forget();"
                    )
                )
        );

    /// <summary>Long pauses before a retry are cut short, as an operator would.</summary>
    public async Task AssertDrainedAsync()
    {
        await AskAsync(
            "UPDATE demand.deliveries SET due_at = now() WHERE due_at > now() + interval '6 seconds';"
                + "UPDATE upgrades.mails SET due_at = now() WHERE due_at > now()"
        );
        string[] waiting =
        [
            .. Services.Select(service => $"{service}.outbox WHERE sent_at IS NULL"),
            .. Services.Select(service => $"{service}.inbox WHERE handled_at IS NULL AND id <> '{poison}'"),
            "upgrades.purchases WHERE state = 'Pending'",
            "upgrades.mails WHERE due_at IS NOT NULL AND kind <> 'Invitation'",
            "demand.deliveries WHERE due_at IS NOT NULL",
        ];
        var places = string.Join(" UNION ALL ", waiting.Select(rows => $"SELECT $${rows}$$ AS place FROM {rows}"));
        Assert.Equal(DBNull.Value, await AskAsync($"SELECT string_agg(DISTINCT place, '; ') FROM ({places}) waiting"));
    }

    /// <returns>Each promise that is broken.</returns>
    public async Task<List<string>> FindFaultsAsync()
    {
        var faults = new List<string>();
        foreach (var hotel in traffic.Hotels)
        {
            var audit = await Audit.RunAsync(api, hotel);
            var stored = audit.Bookings.ToDictionary(each => each.Id, each => (each.Version, each.Arrival, each.Departure, each.Status));
            faults.AddRange(audit.Differences);
            faults.AddRange(
                from each in traffic.Bookings
                where
                    each.Key.Hotel == hotel.Id
                    && stored.GetValueOrDefault(each.Key.Id)
                        != (each.Value.Version, each.Value.Arrival, each.Value.Departure, each.Value.Status)
                select $"The acknowledged write of {each.Key} is not there."
            );
            faults.AddRange(await PurchaseFaultsAsync(hotel.Id!, audit.Charges));
        }

        var messages = outside
            .Calls.Where(call => call.Event.Type == "guest.message")
            .Select(call => (call.Data<GuestMessageData>().BookingId, call.Data<GuestMessageData>().Subject, call.Id));
        var mails = outside.Mails.Select(mail => ($"{mail.To}", mail.Subject!, mail.MessageId!));
        faults.AddRange(
            messages
                .Concat(mails)
                .Distinct()
                .CountBy(each => (each.Item1, each.Item2))
                .Where(each => each.Value > 1)
                .Select(each => $"{each.Key} was written twice.")
        );
        faults.AddRange(
            await AskAsync("SELECT count(*) - count(DISTINCT event_id) FROM demand.deliveries") is 0L
                ? []
                : ["A message was handled twice."]
        );
        faults.AddRange(await AskAsync("SELECT count(*) FROM public.oversold") is 0L ? [] : ["Suites were oversold."]);
        faults.AddRange(
            await AskAsync($"SELECT error IS NOT NULL FROM settlement.inbox WHERE id = '{poison}'") is true
                ? []
                : ["The poison message is not kept."]
        );
        return faults;
    }

    public async Task<object?> AskAsync(string sql)
    {
        await using var connection = new NpgsqlConnection($"{await database()};Pooling=false");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }

    private async Task<List<string>> PurchaseFaultsAsync(string hotel, List<ChargeView> charges)
    {
        var (faults, sales) = (
            new List<string>(),
            charges.Where(each => each.Kind == EntryKind.Charge).ToLookup(each => each.UpgradeId, each => each.Amount)
        );
        var heard = outside
            .Calls.Where(call => call.Event.Type == "upgrade.confirmed")
            .Select(call => call.Data<UpgradeData>().UpgradeId)
            .ToHashSet();
        foreach (var (_, asked) in traffic.Purchases.Where(each => each.Hotel == hotel))
        {
            var purchase = await api.GetAsync<PurchaseView>(
                $"{ApiClient.PropertyPath(hotel)}/bookings/{asked.BookingId}/upgrades/{asked.Id}"
            );
            var wasConfirmed = purchase.State == PurchaseState.Confirmed || purchase.Reason == Messages.RefusalReason.Undone;
            var hasReceipt = outside.Mails.Any(mail =>
                $"{mail.To}" == $"{asked.BookingId}@{hotel}.example" && mail.Subject!.EndsWith("is confirmed", StringComparison.Ordinal)
            );
            faults.AddRange(
                sales[asked.Id].SequenceEqual(wasConfirmed ? [asked.Total] : [])
                    ? []
                    : [$"{purchase} has the charges [{string.Join(", ", sales[asked.Id])}]."]
            );
            faults.AddRange(heard.Contains(asked.Id) == wasConfirmed ? [] : [$"The back office is wrong about {purchase}."]);
            faults.AddRange(
                hotel == "by-mail" && purchase.State == PurchaseState.Confirmed && !hasReceipt ? [$"{purchase} has no receipt."] : []
            );
        }

        return faults;
    }
}
