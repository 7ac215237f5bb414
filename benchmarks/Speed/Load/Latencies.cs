namespace Headroom.Speed.Load;

/// <summary>Requests start on a timetable, however slow the earlier ones are, and each is timed from when it was due.</summary>
internal static class Latencies
{
    private const int WarmUpSeconds = 24,
        Seconds = 15;

    /// <summary>
    /// From sending a booking until the desk's answer for it, which waits until the booking's nights are valued on their latest
    /// stock. Each booking is then cancelled, so that the hotel does not fill up: there are 100 writes a second.
    /// </summary>
    public static async Task OffersAsync(Rig rig)
    {
        await rig.OpenHotelAsync();
        await rig.RunCampaignAsync();
        var (offered, all) = (0, 0);
        var times = await MeasureAsync(rig, perSecond: 50, async _ =>
        {
            var (id, booking) = rig.Hotel.NextBooking(fromDay: 3, days: 25);
            await rig.Api.PutAsync($"{BigHotel.Path}/bookings/{id}", booking, rig.Cancellation);
            using var answer = await rig.Api.Http.GetAsync($"{BigHotel.Path}/bookings/{id}/offers", rig.Cancellation);
            Interlocked.Add(
                ref offered,
                (await answer.Content.ReadAsStringAsync()).Contains("\"quote\"", StringComparison.Ordinal) ? 1 : 0
            );
            Interlocked.Increment(ref all);
            return () =>
                rig.Api.PutAsync(
                    $"{BigHotel.Path}/bookings/{id}",
                    booking with
                    {
                        Version = 2,
                        Status = Messages.BookingStatus.Cancelled,
                    },
                    rig.Cancellation
                );
        });
        Console.WriteLine($"offers: {times}; {offered} of {all} answers held an offer");
    }

    public static async Task GuestPageAsync(Rig rig)
    {
        await rig.OpenHotelAsync();
        await rig.RunCampaignAsync();
        var links = (string[])
            (
                await rig.AskAsync(
                    "SELECT array_agg(substring(link from '/u/.*')) FROM upgrades.mails JOIN upgrades.purchasers "
                        + "USING (property_id, booking_id) WHERE list = 'Linked' AND link IS NOT NULL"
                )
            )!;
        await CopyAsync(rig, "demand.bookings", 1_000_000 * rig.Scale);
        await CopyAsync(rig, "upgrades.purchasers", 1_000_000 * rig.Scale);
        await CopyAsync(rig, "upgrades.links", 300_000 * rig.Scale, "token_hash");
        await rig.AskAsync("VACUUM ANALYZE");
        await rig.AskAsync("CHECKPOINT");
        using var guest = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = rig.Api.Http.BaseAddress };
        guest.DefaultRequestHeaders.UserAgent.ParseAdd("Mozilla/5.0");
        var priced = 0;
        var times = await MeasureAsync(rig, perSecond: 200, async number =>
        {
            Interlocked.Add(
                ref priced,
                (await guest.GetStringAsync(links[number % links.Length], rig.Cancellation)).Contains(
                    "data-total",
                    StringComparison.Ordinal
                )
                    ? 1
                    : 0
            );
            return null;
        });
        Console.WriteLine(
            $"page: {times}; {links.Length} links, {priced} pages with a price, {await rig.AskAsync("SELECT count(*) FROM demand.bookings"):N0} bookings"
        );
    }

    /// <summary>Adds copies of the hotel's rows, as other properties'.</summary>
    private static async Task CopyAsync(Rig rig, string table, int total, string alsoUnique = "")
    {
        var columns = (string[])
            (
                await rig.AskAsync(
                    $"SELECT array_agg(attname::text ORDER BY attnum) FROM pg_attribute WHERE attrelid = '{table}'::regclass AND attnum > 0"
                )
            )!;
        var values = columns.Select(name => name == "property_id" || name == alsoUnique ? $"{name} || copy" : $"\"{name}\"");
        await rig.AskAsync(
            $"""
            WITH own AS (SELECT * FROM {table} WHERE property_id = '{BigHotel.Id}')
            INSERT INTO {table} SELECT {string.Join(',', values)} FROM generate_series(1, {total} / (SELECT count(*) FROM own)) copy, own
            """
        );
    }

    /// <param name="request">It may give something to do afterwards, which is not timed.</param>
    private static async Task<string> MeasureAsync(Rig rig, int perSecond, Func<int, Task<Func<Task>?>> request)
    {
        await Queries.ResetAsync(rig);
        var (clock, requests) = (Stopwatch.StartNew(), new List<Task<double>>());
        for (var number = 0; number < perSecond * (WarmUpSeconds + Seconds); number++)
        {
            // The warm-up starts at a tenth of the rate, since its first requests wait for the compiler.
            var second = (double)number / perSecond;
            if (second >= WarmUpSeconds / 2 || number % (second < WarmUpSeconds / 4 ? 10 : 2) == 0)
            {
                await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, second - clock.Elapsed.TotalSeconds)), rig.Cancellation);
                requests.Add(TimeAsync(number, second));
            }
        }

        var times = (await Task.WhenAll(requests)).TakeLast(perSecond * Seconds).Order().ToList();
        return $"median {times[times.Count / 2]:F0} ms, 99% within {times[times.Count * 99 / 100]:F0} ms, of {times.Count}";

        async Task<double> TimeAsync(int number, double due)
        {
            var afterwards = await request(number);
            var took = 1_000 * (clock.Elapsed.TotalSeconds - due);
            await (afterwards?.Invoke() ?? Task.CompletedTask);
            return took;
        }
    }
}
