using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Host.Client;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults.Api;

namespace Headroom.Platform.Tests.Faults;

/// <summary>
/// Two back offices and their simulated guests, who book, buy, change and cancel. Like good clients, they send a request again
/// until it is answered. One hotel writes to guests by mail, and the other by webhook.
/// </summary>
internal sealed class Traffic(IReadOnlyList<PlatformClient> consoles, int seed)
{
    public const int Suites = 8;

    private const int Clients = 3,
        Days = 60,
        GuestsADay = 20,
        MostGuests = 5_000;

    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(400);

    private readonly DateOnly firstNight = DateOnly.FromDateTime(DateTime.UtcNow).AddDays(2);
    private int guests,
        finished;
    private volatile bool isStopping;
    private Task running = Task.CompletedTask;

    public IReadOnlyList<PropertySetup> Hotels { get; } =
    [
        .. new[] { "by-mail", "by-webhook" }.Select(id => new PropertySetup
        {
            Id = id,
            Name = id,
            TimeZone = "UTC",
            Currency = "EUR",
            Classes = [new("STE", Suites, "Suite", 300, Demand: 0), new("STD", 5_000, "Standard", 100, Demand: 0)],
        }),
    ];

    /// <summary>The last version of each booking that was acknowledged.</summary>
    public ConcurrentDictionary<(string Hotel, string Id), BookingDetails> Bookings { get; } = new();

    public ConcurrentQueue<(string Hotel, PurchaseView Purchase)> Purchases { get; } = new();

    public async Task StartAsync(string webhookUrl)
    {
        foreach (var (hotel, sendBy) in Hotels.Zip(["mail", "webhook"]))
        {
            var path = ApiClient.PropertyPath(hotel.Id!);
            await CallAsync(api => api.PutAsync<JsonElement>(path, hotel));
            await CallAsync(api =>
                api.PutAsync<JsonElement>(
                    $"{path}/webhooks/office",
                    new WebhookSetup(webhookUrl, [.. EventType.All.Select(type => type.Name)])
                )
            );
            await Eventually.PassesAsync(() =>
                consoles[0]
                    .PutAsync(
                        $"{path}/campaigns/main",
                        new
                        {
                            state = "running",
                            sendBy,
                            mailCap = 1,
                            offerWindowDays = Days + 5,
                            mailWindowDays = Days + 5,
                            waitWhenScarce = false,
                        }
                    )
            );
        }

        running = Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => Task.Run(RunAsync)));
    }

    /// <summary>Waits until this many more guests have been through.</summary>
    public async Task GoesOnAsync(int more)
    {
        var goal = finished + more;
        await Eventually.PassesAsync(() =>
            finished >= goal || running.IsCompleted ? Task.CompletedTask : throw new TimeoutException("The traffic stands still.")
        );
        await (running.IsCompleted ? running : Task.CompletedTask);
    }

    public Task StopAsync()
    {
        isStopping = true;
        return running;
    }

    private async Task RunAsync()
    {
        using var pace = new PeriodicTimer(Pace);
        while (!isStopping && await pace.WaitForNextTickAsync() && Interlocked.Increment(ref guests) is <= MostGuests and var guest)
        {
            await PlayAsync(guest, new Random((seed * MostGuests) + guest));
            Interlocked.Increment(ref finished);
        }
    }

    /// <summary>Nobody waits for a purchase to be decided, so changes race with it. Arrivals move on, so that suites keep running out.</summary>
    private async Task PlayAsync(int guest, Random random)
    {
        var (hotel, id, arrival) = (Hotels[guest % 2].Id!, $"g{guest}", firstNight.AddDays((guest / GuestsADay % Days) + random.Next(2)));
        var booking = new BookingDetails
        {
            Version = 1,
            Arrival = arrival,
            Departure = arrival.AddDays(2),
            Class = "STD",
            Rate = 100,
            Guest = new($"{id}@{hotel}.example"),
        };
        await ReportAsync(hotel, id, booking);

        // An earlier guest buys, since offers need services that may be the ones that are down.
        var (buyer, changer) = ($"g{guest - (2 * Clients)}", $"g{guest - (2 * Clients) - (random.Next(2) * 20)}");
        if (Bookings.ContainsKey((hotel, buyer)) && random.Next(3) > 0)
        {
            await BuyAsync(hotel, buyer);
        }

        if (Bookings.TryGetValue((hotel, changer), out booking) && random.Next(2) == 0)
        {
            var changed = random.Next(3) switch
            {
                0 => booking with { Departure = booking.Arrival.AddDays(1) },
                1 => booking with { Arrival = booking.Arrival.AddDays(1), Departure = booking.Departure.AddDays(1) },
                _ => booking with { Status = BookingStatus.Cancelled },
            };
            await ReportAsync(hotel, changer, changed with { Version = guest });
        }
    }

    private async Task BuyAsync(string hotel, string id)
    {
        var path = $"{ApiClient.PropertyPath(hotel)}/bookings/{id}";
        try
        {
            if ((await CallAsync(api => api.GetAsync<OffersView>($"{path}/offers"))).Offers is [var offer])
            {
                Purchases.Enqueue(
                    (hotel, await CallAsync(api => api.PostAsync<PurchaseView>($"{path}/upgrades", new PurchaseRequest(offer.Quote))))
                );
            }
        }
        catch (ApiException refusal) when ((int)refusal.Status is 404 or 409)
        {
            // Upgrades has not heard of the booking yet, or has heard of a change.
        }
    }

    private async Task ReportAsync(string hotel, string id, BookingDetails booking)
    {
        await CallAsync(api => api.PutAsync<JsonElement>($"{ApiClient.PropertyPath(hotel)}/bookings/{id}", booking));
        Bookings.AddOrUpdate((hotel, id), booking, (_, known) => known.Version > booking.Version ? known : booking);
    }

    private async Task<T> CallAsync<T>(Func<PlatformClient, Task<T>> call)
    {
        var started = Stopwatch.GetTimestamp();
        using var pause = new PeriodicTimer(Pace);
        while (true)
        {
            try
            {
                return await call(consoles[Random.Shared.Next(consoles.Count)]);
            }
            catch (Exception error)
                when (error
                        is HttpRequestException
                            or IOException
                            or ApiException { Status: >= System.Net.HttpStatusCode.InternalServerError }
                    && Stopwatch.GetElapsedTime(started) < Eventually.Patience
                )
            {
                await pause.WaitForNextTickAsync();
            }
        }
    }
}
