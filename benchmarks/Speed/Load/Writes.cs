using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Headroom.Speed.Load;

internal static class Writes
{
    private const int Connections = 16;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(15),
        Length = TimeSpan.FromSeconds(10);

    /// <summary>All go to one hotel, whose campaign runs, for stays over the coming year.</summary>
    public static async Task RunAsync(Rig rig)
    {
        await rig.OpenHotelAsync();
        await rig.RunCampaignAsync();
        await rig.AskAsync("CREATE TABLE rows (\"Id\" uuid PRIMARY KEY, \"Text\" text)");
        var contexts = new PooledDbContextFactory<BareDb>(
            new DbContextOptionsBuilder<BareDb>().UseNpgsql($"{rig.Database};Max Auto Prepare=10;No Reset On Close=true").Options
        );
        var bare = await RateAsync(async () =>
        {
            await using var db = contexts.CreateDbContext();
            db.Add(new Row(Guid.CreateVersion7(), "one row"));
            await db.SaveChangesAsync(rig.Cancellation);
        });

        await Queries.ResetAsync(rig);
        var before = rig.Usage().Time;
        var own = await RateAsync(() =>
        {
            var (id, booking) = rig.Hotel.NextBooking(fromDay: 1, days: 360);
            return rig.Api.PutAsync($"{BigHotel.Path}/bookings/{id}", booking, rig.Cancellation);
        });
        var behind = await rig.SettleAsync();
        Console.WriteLine(
            $"writes: {own:F0} a second, bare EF Core {bare:F0}, ratio {own / bare:F2}; "
                + $"the services caught up {behind.TotalSeconds:F1} s later; {(rig.Usage().Time - before).TotalSeconds:F0} s of processor"
        );
    }

    private static async Task<double> RateAsync(Func<Task> write)
    {
        var (clock, done) = (Stopwatch.StartNew(), 0);
        await Task.WhenAll(
            Enumerable
                .Range(0, Connections)
                .Select(_ =>
                    Task.Run(async () =>
                    {
                        while (clock.Elapsed < WarmUp + Length)
                        {
                            await write();
                            Interlocked.Add(ref done, clock.Elapsed > WarmUp ? 1 : 0);
                        }
                    })
                )
        );
        return done / (clock.Elapsed - WarmUp).TotalSeconds;
    }

    private sealed record Row(Guid Id, string Text);

    private sealed class BareDb(DbContextOptions<BareDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Row>().ToTable("rows");
    }
}
