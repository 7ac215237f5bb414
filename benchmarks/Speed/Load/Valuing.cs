namespace Headroom.Speed.Load;

internal static class Valuing
{
    /// <summary>In a process that has just started: from starting a campaign until Upgrades holds every night's value and has sent its mail.</summary>
    public static async Task ColdAsync(Rig rig)
    {
        await rig.OpenHotelAsync();
        await rig.StopServerAsync();
        await rig.StartAsync();
        var clock = Stopwatch.StartNew();
        await rig.Api.PutAsync($"{BigHotel.Path}/campaigns/main", new { state = "running", offerWindowDays = 365 });
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
        const string Valued = "SELECT count(*) FROM upgrades.nights WHERE value IS NOT NULL";
        while (await rig.AskAsync(Valued) is < 365L && clock.Elapsed < TimeSpan.FromMinutes(5))
        {
            await poll.WaitForNextTickAsync(rig.Cancellation);
        }

        var (valued, nights) = (clock.Elapsed, await rig.AskAsync(Valued));
        await rig.SettleAsync();
        Console.WriteLine(
            $"valuing: {nights} nights of {300 * rig.Scale} rooms in {valued.TotalSeconds:F1} s; "
                + $"with {await rig.AskAsync("SELECT count(*) FROM upgrades.mails")} mails "
                + $"{clock.Elapsed.TotalSeconds:F1} s; peak {rig.Usage().Megabytes} MB"
        );
    }

    /// <summary>What one hotel with a usual campaign costs as time passes. Each is the least of a few, since the first includes compiling.</summary>
    public static async Task CostsAsync(Rig rig)
    {
        await rig.OpenHotelAsync();
        await rig.RunCampaignAsync();
        foreach (var (name, jump, times) in new[] { ("nothing", 0.01, 8), ("review", 6, 8), ("revaluing", 361, 2), ("new day", 1_440, 2) })
        {
            var took = new List<TimeSpan>();
            for (var time = 0; time < times; time++)
            {
                took.Add(await rig.SettleAsync(TimeSpan.FromMinutes(jump)));
            }

            Console.WriteLine($"costs: {name} {took.Min().TotalMilliseconds:F0} ms");
        }

        foreach (var table in new[] { "demand.bookings", "upgrades.purchasers" })
        {
            Console.WriteLine(
                $"costs: {await rig.AskAsync($"SELECT pg_total_relation_size('{table}') / count(*) FROM {table}")} bytes a row in {table}"
            );
        }
    }
}
