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

        var empty = await RateAsync(() => rig.Api.Http.GetStringAsync("/health/live", rig.Cancellation));
        await Queries.ResetAsync(rig);
        var (time, rows, written) = (rig.Usage().Time, await RowsWrittenAsync(rig), 0);
        var own = await RateAsync(() =>
        {
            Interlocked.Increment(ref written);
            var (id, booking) = rig.Hotel.NextBooking(fromDay: 1, days: 360);
            return rig.Api.PutAsync($"{BigHotel.Path}/bookings/{id}", booking, rig.Cancellation);
        });
        var behind = await rig.SettleAsync();
        Console.WriteLine(
            $"writes: {own:F0} a second, bare EF Core {bare:F0}, ratio {own / bare:F2}, empty requests {empty:F0}; "
                + $"the services caught up {behind.TotalSeconds:F1} s later; for each write {(rig.Usage().Time - time).TotalMilliseconds / written:F1} ms "
                + $"of the platform's processor and {(await RowsWrittenAsync(rig) - rows) / written:F1} rows"
        );
    }

    private static async Task<double> RowsWrittenAsync(Rig rig) =>
        (double)
            (
                await rig.AskAsync(
                    "SELECT sum(n_tup_ins + n_tup_upd + n_tup_del)::float8 FROM pg_stat_user_tables WHERE schemaname <> 'public'"
                )
            )!;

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
