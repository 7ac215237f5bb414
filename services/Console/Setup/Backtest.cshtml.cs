using Headroom.Charts;

namespace Headroom.WebConsole.Setup;

internal sealed class BacktestForm
{
    public DateOnly From { get; set; }

    public DateOnly To { get; set; }

    public string Guests { get; set; } = "cautious";
}

[Needs(Scope.Reports)]
internal sealed class BacktestModel : PropertyPage
{
    /// <summary>History that the forecasts get to see before the first offer, where there is enough.</summary>
    private const int WarmUpDays = 60;

    private static readonly Dictionary<string, (string Name, Ink Ink)> Strategies = new()
    {
        ["desk"] = ("At the desk only", Ink.Quiet),
        ["fixed-fee"] = ("A fixed-fee mail", Ink.Second),
        ["fixed-fee-choice"] = ("The same, with a choice", Ink.Third),
        ["headroom"] = ("Headroom", Ink.Main),
    };

    [BindProperty]
    public BacktestForm Form { get; set; } = new();

    public BacktestView? Backtest { get; private set; }

    public BookingsSummary Bookings { get; private set; } = null!;

    public BarChart Gains(BacktestSummary summary) =>
        new(
            "Net gain",
            [
                .. from each in summary.Strategies
                where Strategies.ContainsKey(each.Name)
                select new Bar(
                    Strategies[each.Name].Name,
                    (double)each.NetGain.Mean,
                    Words.About(each.NetGain.Mean),
                    Strategies[each.Name].Ink
                ),
            ]
        );

    public void OnGet()
    {
        if (Bookings is { FirstArrival: { } first, LastArrival: { } last })
        {
            var to = first < Today && last >= Today ? Today.AddDays(-1) : last;
            var earliest = to.DayNumber - first.DayNumber > 2 * WarmUpDays ? first.AddDays(WarmUpDays) : first;
            Form = new() { From = earliest > to.AddDays(-364) ? earliest : to.AddDays(-364), To = to };
        }

        if (Backtest?.State == JobState.Running)
        {
            RefreshSoon();
        }
    }

    public async Task<IActionResult> OnGetReportAsync() =>
        Document(await Api.SendAsync(HttpMethod.Get, $"{P}/backtest/report", null, Aborted));

    public async Task<IActionResult> OnPostAsync() =>
        await TryAsync(() => Api.PutAsync($"{P}/backtest", new BacktestOrder(Form.From, Form.To, Form.Guests), Aborted))
            ? LocalRedirect(Request.Path)
            : Page();

    public async Task<IActionResult> OnPostStopAsync()
    {
        await Api.DeleteAsync($"{P}/backtest", Aborted);
        return Done("The backtest is stopped.");
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        (Backtest, Bookings) = (await FindAsync<BacktestView>($"{P}/backtest"), await GetAsync<BookingsSummary>("/booking-summary"));
    }
}
