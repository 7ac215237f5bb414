using System.Text.Json.Nodes;
using Headroom.ApiTypes;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class PlanTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private const string Season = """
        {"periods": 5000, "suppliers": [{"capacity": 2000}], "classes": [{"price": 6, "arrival": 0.5}, {"price": 30, "arrival": 0.4}]}
        """;

    [Fact]
    public async Task A_long_plan_shows_progress_holds_up_no_sale_and_makes_way_when_it_is_cancelled()
    {
        var seasons = JsonNode.Parse($"[{string.Join(',', Enumerable.Repeat(Season, 5_000))}]");
        var slow = await platform.Api.PostAsync<PlanJobView>("/v1/plans/supplier-rationing/jobs", seasons);
        var next = await platform.Api.PostAsync<PlanJobView>(
            "/v1/plans/supplier-rationing/jobs",
            JsonNode.Parse(Season.Replace("0.4", "0.9"))
        );
        await Eventually.PassesAsync(async () => Assert.InRange((await JobAsync(slow)).Progress, double.Epsilon, 0.5));

        await (await Hotel.OpenAsync(platform.Api)).SellUpgradeAsync("a");
        Assert.Equal((JobState.Running, JobState.Running), ((await JobAsync(slow)).State, (await JobAsync(next)).State));

        await platform.Api.DeleteAsync($"/v1/plans/jobs/{slow.Id}");
        await Eventually.PassesAsync(async () => Assert.StartsWith("classes", (await JobAsync(next)).Failure));
    }

    [Fact]
    public async Task Each_models_example_is_solved_and_drawn_and_a_changed_one_is_run_as_a_pool()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await using var admin = await Browser.SignedInAsync(platform.Api, hotel.Setup.Id);
        await admin.FollowAsync("Plans");
        foreach (var title in new[] { "Paid upgrades", "Upgrade or protect", "Emergency reserve", "Several suppliers" })
        {
            await admin.FollowAsync(title);
            await admin.SaysAsync(title, within: "h1");
            await admin.PressAsync("Solve");
            await admin.SaysAsync("The figures behind it");
            Assert.NotEqual(0, await admin.Page.Locator("figure polyline").CountAsync());
            await admin.ShowsAsync(title);
        }

        await admin.FillAsync(("Periods", "many"));
        await admin.PressAsync("Solve");
        await admin.SaysAsync("periods: must be a whole number");
        await admin.FillAsync(("Periods", "90"));
        await admin.Page.Locator("button[name=grow][value='/suppliers']").ClickAsync();
        await admin.Page.Locator("[name='/suppliers/3/name']").FillAsync("Neighbour");
        await admin.PressAsync("Solve");
        await admin.SendTwiceAsync("Open the pool", ("Name of the pool", "Summer allotments"));
        await admin.SaysAsync("Period 1 of 90");
        await admin.SaysAsync("Neighbour");

        await admin.FillAsync(("Your reference", "B1"));
        await admin.Field("For").SelectOptionAsync("Direct");
        await admin.PressAsync("Ask");
        await admin.SaysAsync("Served");
        await admin.ShowsAsync("Summer allotments");
        await admin.FollowAsync("Pools");
        await admin.ShowsAsync("Pools");
    }

    private Task<PlanJobView> JobAsync(PlanJobView job) => platform.Api.GetAsync<PlanJobView>($"/v1/plans/jobs/{job.Id}");
}
