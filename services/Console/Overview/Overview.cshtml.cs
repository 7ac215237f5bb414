using Headroom.Charts;

namespace Headroom.WebConsole.Overview;

[Needs(Scope.Reports)]
internal sealed class OverviewModel : PropertyPage
{
    public static readonly int[] Periods = [7, 30, 90];

    public int Days { get; private set; }

    public RevenueView Revenue { get; private set; } = null!;

    public ActivityView Activity { get; private set; } = null!;

    public IReadOnlyList<Concern> Concerns { get; private set; } = [];

    /// <summary>Of the campaign with the largest control group, if any has one.</summary>
    public (CampaignSettings Campaign, CampaignResults Results)? Experiment { get; private set; }

    public decimal Net => Revenue.Days.Sum(day => day.Charged + day.Refunded);

    public PlotChart RevenueChart =>
        new(
            "Upgrade revenue by day",
            [.. Revenue.Days.Select(day => $"{day.Date:d MMM}")],
            [
                new(
                    $"Fees less refunds, in {Property.Currency}",
                    [.. Revenue.Days.Select(day => (double)(day.Charged + day.Refunded))],
                    Stroke: Stroke.Columns
                ),
            ]
        );

    public BarChart FunnelChart =>
        new(
            "From mail to purchase",
            [
                Stage("Mailed", Activity.Funnel.Mailed),
                Stage("Opened the link", Activity.Funnel.Opened),
                Stage("Saw a price", Activity.Funnel.SawAPrice),
                Stage("Bought", Activity.Funnel.Bought),
            ]
        );

    public BarChart SalesChart =>
        new(
            "Fees by way of selling",
            [
                .. from sales in Activity.Sales
                let name = sales.Channel switch
                {
                    SalesChannel.Link => "By mail",
                    SalesChannel.Desk => "At the desk or in an app",
                    _ => "Standby and bids",
                }
                select new Bar(
                    name,
                    (double)sales.Fees,
                    $"{Words.About(sales.Fees)} · {Words.Count(sales.Upgrades, "upgrade")}",
                    Ink.Third
                ),
            ]
        );

    public async Task OnGetAsync(int days)
    {
        Days = Periods.Contains(days) ? days : Periods[1];
        var period = Query(("from", Today.AddDays(1 - Days)), ("to", Today));
        Revenue = await GetAsync<RevenueView>($"/revenue{period}");
        Activity = await GetAsync<ActivityView>($"/activity{period}");

        var campaigns = await ListAsync<CampaignSettings>("/campaigns");
        var experiments = await Task.WhenAll(
            campaigns
                .Where(each => each.ControlShare > 0)
                .Select(async each => (Campaign: each, Results: await GetAsync<CampaignResults>($"/campaigns/{each.Id}/results")))
        );
        Experiment = experiments.Length > 0 ? experiments.MaxBy(each => each.Results.Control.Bookings) : null;

        var stock = await GetAsync<InventoryView>($"/inventory{Query(("from", Today), ("to", Today.AddDays(Attention.DaysAhead)))}");
        var attention = new Attention(
            this,
            campaigns,
            await GetAsync<BookingsSummary>("/booking-summary"),
            Activity.Health,
            Activity.Funnel,
            await GetAsync<WebhookHealth>("/webhook-health"),
            stock,
            await ListAsync<PhotoView>("/photos")
        );
        Concerns = [.. attention.Concerns()];
    }

    private Bar Stage(string name, int bookings) =>
        new(name, bookings, $"{bookings:N0} · {Words.Percent((double)bookings / Activity.Funnel.Mailed)}");
}
