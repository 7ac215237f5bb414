using System.Diagnostics;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Histories;
using Headroom.Host.Client;
using Headroom.Simulation;

namespace Headroom.Host.Demo;

internal sealed class ReplayFigures
{
    public int BookingReports { get; set; }
    public int Mails { get; set; }
    public Dictionary<Visit, int> Visits { get; } = [];
}

/// <summary>
/// Plays back offices and their guests against the running services, using nothing but the public API and the mailed links.
/// </summary>
/// <param name="scenarios">They share one clock, so all have the first one's days and time zone.</param>
internal sealed class Replay(PlatformClient api, IReadOnlyList<Scenario> scenarios, SimulatedGuests guests, TextWriter log) : IDisposable
{
    private const int BatchSize = 1_000;
    private static readonly TimeSpan LivePace = TimeSpan.FromSeconds(20);

    private readonly Scenario lead = scenarios[0];
    private readonly LocalCalendar calendar = new(scenarios[0].Property.TimeZone);
    private readonly GuestBrowser browser = new(guests);
    private readonly Dictionary<(string, string), int> mailsByBooking = [];
    private string? lastMail;

    /// <summary>By property.</summary>
    public Dictionary<string, ReplayFigures> Figures { get; } = scenarios.ToDictionary(each => each.Property.Id!, _ => new ReplayFigures());

    public async Task RunAsync(CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        await SetClockAsync(lead.FirstDay, hour: 8, cancellation);
        foreach (var scenario in scenarios)
        {
            await LoadThePastAsync(scenario, cancellation);
        }

        for (var day = lead.FirstDay; day < lead.Today; day = day.AddDays(1))
        {
            var before = Totals();

            // Guests read their mail in the morning, the back office reports in the afternoon, and guests look again in the evening.
            await OpenMailAsync(day, hour: 9, cancellation);
            await SetClockAsync(day, hour: 15, cancellation);
            await Parallel.ForEachAsync(
                ChangesOn(day),
                new ParallelOptions { MaxDegreeOfParallelism = 4, CancellationToken = cancellation },
                async (change, token) => await ReportAsync(change.Scenario, change.Row, token)
            );
            await OpenMailAsync(day, hour: 20, cancellation);
            var (reports, mails, bought) = Totals();
            await log.WriteLineAsync(
                $"  {day:O}  {reports - before.Reports,4} booking reports  {mails - before.Mails,4} mails  {bought - before.Bought,3} upgrades"
            );
        }

        await SetClockAsync(lead.Today, hour: 9, cancellation);
        await log.WriteLineAsync(
            $"Replayed {lead.FirstDay:O} to {lead.Today.AddDays(-1):O} in {Stopwatch.GetElapsedTime(started).TotalSeconds:0} s. The guests are simulated."
        );
    }

    /// <summary>Lets the clock run, and the day's reports trickle in. The mail is now the user's to open.</summary>
    public async Task GoOnAsync(CancellationToken cancellation)
    {
        await api.SetClockAsync(calendar.StartOf(lead.Today).AddHours(9), running: true, cancellation);
        foreach (
            var (scenario, row) in ChangesOn(lead.Today)
                .Where(each => each.Row.Booking.Arrival > lead.Today)
                .OrderBy(each => Lottery.Draw(each.Row.Id))
        )
        {
            await Task.Delay(LivePace, cancellation);
            await ReportAsync(scenario, row, cancellation);
        }
    }

    public void Dispose() => browser.Dispose();

    private IEnumerable<(Scenario Scenario, BookingRow Row)> ChangesOn(DateOnly day) =>
        scenarios.SelectMany(each => each.Timeline.ChangesOn(day), ValueTuple.Create);

    private (int Reports, int Mails, int Bought) Totals() =>
        (
            Figures.Values.Sum(each => each.BookingReports),
            Figures.Values.Sum(each => each.Mails),
            Figures.Values.Sum(each => each.Visits.GetValueOrDefault(Visit.Bought))
        );

    private async Task LoadThePastAsync(Scenario scenario, CancellationToken cancellation)
    {
        scenario.History.ReportRejected(log);
        foreach (var (path, body) in scenario.Extras())
        {
            await api.PutAsync($"{scenario.Path}/{path}", body, cancellation);
        }

        await (scenario.HasLaundry ? Laundry.OpenAsync(api, scenario.Path, lead.FirstDay, cancellation) : Task.CompletedTask);
        var loaded = 0;
        foreach (
            var batch in scenario
                .Timeline.AsOf(lead.FirstDay.AddDays(-1))
                .Select(row => new BookingReport(row.Id, row.Booking))
                .Chunk(BatchSize)
        )
        {
            loaded += (await api.PostAsync<BatchResult>($"{scenario.Path}/bookings", new BookingBatch(batch), cancellation)).Created;
        }

        await api.PutAsync($"{scenario.Path}/campaigns/demo", scenario.Campaign, cancellation);
        await log.WriteLineAsync($"{scenario.Property.Name} has {loaded:N0} bookings from before {lead.FirstDay:O}.");
    }

    private async Task ReportAsync(Scenario scenario, BookingRow row, CancellationToken cancellation)
    {
        await api.PutAsync($"{scenario.Path}/bookings/{row.Id}", row.Booking, cancellation);
        lock (Figures)
        {
            Figures[scenario.Property.Id!].BookingReports++;
        }
    }

    private async Task OpenMailAsync(DateOnly day, int hour, CancellationToken cancellation)
    {
        await SetClockAsync(day, hour, cancellation);
        foreach (var mail in await api.ListAsync<MailReply>("/v1/sandbox/mail", lastMail, cancellation))
        {
            lastMail = $"{mail.Id}";
            if (mail is not { Kind: "invitation", BookingId: not null })
            {
                continue;
            }

            var (figures, booking) = (Figures[mail.PropertyId], (mail.PropertyId, mail.BookingId));
            figures.Mails++;
            if (guests.Clicks(mail.BookingId, mailsByBooking[booking] = mailsByBooking.GetValueOrDefault(booking) + 1))
            {
                var visit = await browser.FollowAsync(mail, cancellation);
                figures.Visits[visit] = figures.Visits.GetValueOrDefault(visit) + 1;

                // Real clicks are minutes apart, so the next guest is priced on what this one left.
                await SetClockAsync(day, hour, cancellation);
            }
        }
    }

    private Task SetClockAsync(DateOnly day, int hour, CancellationToken cancellation) =>
        api.SetClockAsync(calendar.StartOf(day).AddHours(hour), cancellation: cancellation);
}
