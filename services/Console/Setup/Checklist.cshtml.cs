namespace Headroom.WebConsole.Setup;

/// <param name="Url">Null where the caller's role cannot take the step.</param>
internal sealed record Step(string Title, string State, bool IsDone, string Action, string? Url);

[Needs(Scope.Setup, Scope.Campaigns)]
internal sealed class ChecklistModel : PropertyPage
{
    public IReadOnlyList<Step> Steps { get; private set; } = [];

    public async Task OnGetAsync()
    {
        var photos = await ListAsync<PhotoView>("/photos");
        var bookings = await GetAsync<BookingsSummary>("/booking-summary");
        var backtest = await FindAsync<BacktestView>($"{P}/backtest");
        var campaigns = await ListAsync<CampaignSettings>("/campaigns");
        var better = Property.Classes.SkipLast(1).ToList();
        var shown = better.Count(each => each.Description is not null && photos.Exists(photo => photo.Class == each.Code));
        var running = campaigns.Count(each => each.State == CampaignState.Running);
        List<Step> steps =
        [
            new(
                "Hotel and room classes",
                $"{Words.Count(Property.Classes.Sum(each => each.Capacity), "room")} in {Words.Count(Property.Classes.Count, "class", "classes")}.",
                IsDone: true,
                "Edit",
                Link(Scope.Setup, "setup/property")
            ),
            new(
                "Photos and descriptions",
                $"What guests see when they choose. {shown} of {Words.Count(better.Count, "better class", "better classes")} have both.",
                shown == better.Count,
                shown == 0 ? "Add photos" : "Edit photos",
                Link(Scope.Setup, "setup/rooms")
            ),
            new(
                "Booking history",
                bookings.Bookings == 0
                    ? "Forecasts learn from past bookings, and offers go to coming ones."
                    : $"{Words.Count(bookings.Bookings, "booking")}, "
                        + $"arriving {Words.Date(bookings.FirstArrival!.Value)} to {Words.Date(bookings.LastArrival!.Value)}.",
                bookings.Bookings > 0,
                "Upload bookings",
                Link(Scope.Bookings, "setup/history")
            ),
            new(
                "Backtest",
                backtest switch
                {
                    { Summary: { } summary } => $"{summary.Verdict} The guests are simulated.",
                    { State: JobState.Running } => $"Running: {Words.Percent(backtest.Progress)} done.",
                    _ => "Optional. See what Headroom would have earned on your own history.",
                },
                backtest?.Summary is not null,
                backtest is null ? "Run a backtest" : "See the backtest",
                Link(Scope.Reports, "setup/backtest")
            ),
            new(
                "First campaign",
                running > 0 ? $"{Words.Count(running, "campaign")} running." : "Every setting has a sound default.",
                running > 0,
                campaigns.Count == 0 ? "Create a campaign" : "See campaigns",
                Link(Scope.Campaigns, campaigns.Count == 0 ? "new-campaign" : "campaigns")
            ),
        ];
        Steps = steps.FindAll(step => !Property.IsAirline || step.Title != "Backtest");
    }

    private string? Link(Scope scope, string path) => Caller.May(scope) ? $"{Home}/{path}" : null;
}
