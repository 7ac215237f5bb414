using System.Diagnostics;
using Headroom.Domain;
using Headroom.Histories;
using Headroom.Host.Client;
using Headroom.Simulation;

namespace Headroom.Host.Demo;

internal sealed class ReplayFigures
{
    public int Imported { get; set; }

    public int BookingReports { get; set; }

    public int Mails { get; set; }

    public Dictionary<Visit, int> Visits { get; } = [];

    public TimeSpan Took { get; set; }
}

/// <summary>
/// Plays a back office and its guests against the running services, using nothing but the public API and the mailed links.
/// </summary>
internal sealed class Replay(PlatformClient api, Scenario scenario, SimulatedGuests guests, TextWriter log) : IDisposable
{
    private static readonly TimeSpan LivePace = TimeSpan.FromSeconds(20);

    private readonly string property = PlatformClient.PropertyPath(scenario.Property.Id!);
    private readonly LocalCalendar calendar = new(scenario.Property.TimeZone);
    private readonly GuestBrowser browser = new(guests);
    private readonly Dictionary<string, int> mailsByBooking = [];
    private string? lastMail;

    public ReplayFigures Figures { get; } = new();

    public async Task RunAsync(CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        await LoadThePastAsync(cancellation);
        for (var day = scenario.FirstDay; day < scenario.Today; day = day.AddDays(1))
        {
            var (reports, mails, bought) = (Figures.BookingReports, Figures.Mails, Figures.Visits.GetValueOrDefault(Visit.Bought));

            // Guests read their mail in the morning, the back office reports in the afternoon, and guests look again in the evening.
            await OpenMailAsync(day, hour: 9, cancellation);
            await SetClockAsync(day, hour: 15, cancellation);
            await Parallel.ForEachAsync(
                scenario.Timeline.ChangesOn(day),
                new ParallelOptions { MaxDegreeOfParallelism = 4, CancellationToken = cancellation },
                async (row, token) => await ReportAsync(row, token)
            );
            await OpenMailAsync(day, hour: 20, cancellation);

            await log.WriteLineAsync(
                $"  {day:O}  {Figures.BookingReports - reports,4} booking reports  {Figures.Mails - mails,4} mails  "
                    + $"{Figures.Visits.GetValueOrDefault(Visit.Bought) - bought,3} upgrades"
            );
        }

        await SetClockAsync(scenario.Today, hour: 9, cancellation);
        Figures.Took = Stopwatch.GetElapsedTime(started);
    }

    /// <summary>Lets the clock run, and the day's reports trickle in. The mail is now the user's to open.</summary>
    public async Task GoOnAsync(CancellationToken cancellation)
    {
        await api.SetClockAsync(calendar.StartOf(scenario.Today).AddHours(9), running: true, cancellation);
        foreach (var row in scenario.Timeline.ChangesOn(scenario.Today).Where(row => row.Booking.Arrival > scenario.Today))
        {
            await Task.Delay(LivePace, cancellation);
            await ReportAsync(row, cancellation);
        }
    }

    public void Dispose() => browser.Dispose();

    private async Task LoadThePastAsync(CancellationToken cancellation)
    {
        scenario.History.ReportRejected(log);
        await SetClockAsync(scenario.FirstDay, hour: 8, cancellation);
        await api.PutAsync(property, scenario.Property, cancellation);

        using var file = new MemoryStream();
        await using (var text = new StreamWriter(file, leaveOpen: true))
        {
            HistoryWriter.Write(text, scenario.Timeline.AsOf(scenario.FirstDay.AddDays(-1)));
        }

        file.Position = 0;
        Figures.Imported = file.Length == 0 ? 0 : (await api.ImportAsync(scenario.Property.Id!, file, cancellation: cancellation)).Created;
        await api.PutAsync($"{property}/campaigns/demo", scenario.Campaign, cancellation);
        foreach (var (path, picture) in scenario.Pictures())
        {
            await api.PutAsync($"{property}/{path}", picture, cancellation);
        }

        await log.WriteLineAsync(
            $"Imported {Figures.Imported:N0} bookings as they stood before {scenario.FirstDay:O}. Replaying {scenario.Days} days:"
        );
    }

    private async Task ReportAsync(BookingRow row, CancellationToken cancellation)
    {
        await api.PutAsync($"{property}/bookings/{row.Id}", row.Booking, cancellation);
        lock (Figures)
        {
            Figures.BookingReports++;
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

            Figures.Mails++;
            var number = mailsByBooking[mail.BookingId] = mailsByBooking.GetValueOrDefault(mail.BookingId) + 1;
            if (guests.Clicks(mail.BookingId, number))
            {
                var visit = await browser.FollowAsync(mail, cancellation);
                Figures.Visits[visit] = Figures.Visits.GetValueOrDefault(visit) + 1;

                // Real clicks are minutes apart, so the next guest is priced on what this one left.
                await SetClockAsync(day, hour, cancellation);
            }
        }
    }

    private Task SetClockAsync(DateOnly day, int hour, CancellationToken cancellation) =>
        api.SetClockAsync(calendar.StartOf(day).AddHours(hour), cancellation: cancellation);
}
