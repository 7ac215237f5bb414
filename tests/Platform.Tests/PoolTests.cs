using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Messages;
using Headroom.Optimization;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

/// <summary>Each pool is played beside a queue kept here, which takes its decisions from the planning API.</summary>
public sealed class PoolTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>, IAsyncLifetime
{
    private const string Allocation = """
        {"unmetDemand": "backlog", "classes":
         [{"capacity": 5, "price": 30, "usageCost": 4, "goodwillCost": 3}, {"capacity": 3, "price": 14, "usageCost": 2, "goodwillCost": 1}],
         "demand": [[{"poisson": 1}, {"poisson": 2}], [{"poisson": 1}, {"poisson": 2}], [{"poisson": 1}, {"poisson": 2}], [{"poisson": 1}, {"poisson": 2}]]}
        """;

    private const string Supply = """
        {"periods": 14, "suppliers": [{"capacity": 2, "usageCost": 3, "holdingCost": 0.25}, {"capacity": 4, "usageCost": 1, "holdingCost": 0.5}],
         "classes": [{"price": 6, "waitingCost": 0.25, "arrival": 0.5}, {"price": 30, "waitingCost": 2, "arrival": 0.4}]}
        """;

    private const string Reserve = """
        {"periods": 5, "capacity": 4, "emergency": {"revenue": 40, "demand": {"poisson": 2}},
         "classes": [{"revenue": 15, "backlogCost": 2, "demand": {"poisson": 2}}, {"revenue": 4, "backlogCost": 3, "demand": {"poisson": 1}}]}
        """;

    private readonly Random random = new(7);
    private readonly List<(string Id, int Class)> queue = [];
    private readonly Dictionary<string, (int Period, string Source)> served = [];
    private Hotel hotel = null!;
    private string model = "",
        problem = "";
    private int asked;
    private bool wasRationed;

    private string Pool => $"{hotel.Path}/pools/main";

    public async ValueTask InitializeAsync() => hotel = await Hotel.OpenAsync(platform.Api);

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    [Fact]
    public async Task A_pool_of_classes_decides_as_each_period_closes_as_its_plan_does_and_its_money_is_booked()
    {
        await OpenAsync(ModelNames.ClassAllocation, Allocation);
        var (units, money) = (new[] { 5, 3 }, new PoolMoney());
        for (var period = 1; period <= 4; period++)
        {
            await AskAsync([.. Enumerable.Repeat(0, random.Next(2)), 1, 1, 1]);
            await hotel.WaitAsync(TimeSpan.FromDays(1));
            var plan = await FollowThePlanAsync(period, units);
            money = new(
                money.Revenue + plan.Sum(each => each.Count * (each.Class == 0 ? 30 : 14)),
                money.UsageCost + plan.Sum(each => each.Count * (each.Source == 0 ? 4 : 2)),
                WaitingCost: money.WaitingCost + queue.Sum(each => each.Class == 0 ? 3 : 1)
            );
        }

        await AssertTheSameAsync(money);
    }

    [Fact]
    public async Task A_pool_of_suppliers_decides_as_requests_arrive_as_its_plan_does_and_its_money_is_booked()
    {
        await OpenAsync(ModelNames.SupplierRationing, Supply);
        var (units, money) = (new[] { 2, 4 }, new PoolMoney());
        for (var period = 1; period <= 14; period++)
        {
            await AskAsync(period % 5 == 0 ? [] : [period % 4 == 0 ? 1 : 0]);
            await hotel.WaitAsync(TimeSpan.FromDays(1));
            var plan = await FollowThePlanAsync(period, units);
            money = new(
                money.Revenue + plan.Sum(each => each.Count * (each.Class == 0 ? 6 : 30)),
                money.UsageCost + plan.Sum(each => each.Count * (each.Source == 0 ? 3 : 1)),
                money.HoldingCost + (0.25m * units[0]) + (0.5m * units[1]),
                money.WaitingCost + queue.Sum(each => each.Class == 0 ? 0.25m : 2)
            );
        }

        await AssertTheSameAsync(money);
    }

    [Fact]
    public async Task A_reserve_serves_those_who_wait_as_its_plan_does_and_emergencies_from_what_is_left()
    {
        await OpenAsync(ModelNames.EmergencyReservation, Reserve);
        var money = new PoolMoney();
        for (var period = 1; period <= 5; period++)
        {
            int[] units = [4];
            var plan = await FollowThePlanAsync(period, units);
            money = new(
                money.Revenue + plan.Sum(each => each.Count * (each.Class == 0 ? 15 : 4)),
                WaitingCost: money.WaitingCost + queue.Sum(each => each.Class == 0 ? 2 : 3)
            );
            foreach (var emergency in Enumerable.Range(0, 3))
            {
                var id = $"stranded-{period}-{emergency}";
                await platform.Api.PutAsync($"{Pool}/requests/{id}", new PoolRequestSetup("emergency"));
                if (emergency < units[0])
                {
                    (served[id], money) = ((period, "capacity"), money with { Revenue = money.Revenue + 40 });
                }
            }

            await AskAsync([0, 0, 1, random.Next(2)]);
            await hotel.WaitAsync(TimeSpan.FromDays(1));
        }

        await AssertTheSameAsync(money);
    }

    [Fact]
    public async Task A_retry_asks_once_a_withdrawal_frees_its_place_and_an_ended_pool_takes_no_more()
    {
        await OpenAsync(ModelNames.ClassAllocation, Allocation);
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => platform.Api.PutAsync($"{Pool}/requests/a", new PoolRequestSetup("0"))));
        await AskAsync([0, 0]);
        await platform.Api.DeleteAsync($"{Pool}/requests/r1");
        await hotel.WaitAsync(TimeSpan.FromDays(3));
        await AskAsync([1]);
        await platform.Api.DeleteAsync(Pool);
        await hotel.SettleAsync();

        var requests = await platform.Api.ListAsync<PoolRequestView>($"{Pool}/requests?limit=3");
        Assert.Equal(
            [PoolRequestState.Refused, PoolRequestState.Served, PoolRequestState.Withdrawn, PoolRequestState.Served],
            requests.Select(each => each.State)
        );
        Assert.Equal([3, 3], (await platform.Api.GetAsync<PoolView>(Pool)).Sources.Select(each => each.Units));
        Assert.Equal(
            HttpStatusCode.Conflict,
            (await platform.Api.Http.PutAsJsonAsync($"{Pool}/requests/late", new { @class = "0" })).StatusCode
        );
    }

    [Fact]
    public async Task A_customer_of_limited_patience_drops_a_class_and_then_leaves_each_time_with_a_reason()
    {
        await OpenAsync(
            ModelNames.SupplierRationing,
            """
            {"periods": 9, "patience": "limited", "suppliers": [{"capacity": 0}],
             "classes": [{"name": "low", "price": 6, "arrival": 0.5}, {"name": "high", "price": 30, "arrival": 0.4}]}
            """
        );
        await platform.Api.PutAsync($"{Pool}/requests/a", new PoolRequestSetup("high"));
        await hotel.WaitAsync(TimeSpan.FromDays(2));

        var events = (await platform.Api.GetAsync<EventPage>($"{hotel.Path}/events"))
            .Items.Select(each => each.Data.Deserialize<PoolRequestView>(Json.Options)!)
            .ToList();
        Assert.Equal(("high", PoolRequestState.Held), (events[0].Class, events[0].State));
        Assert.Equal(
            ("low", PoolRequestState.Refused, 2, "No unit that it may use is left."),
            (events[^1].Class, events[^1].State, events[^1].Period, events[^1].Reason)
        );
    }

    [Fact]
    public async Task A_problem_that_breaks_its_model_opens_no_pool()
    {
        var setup = new PoolSetup(ModelNames.SupplierRationing, JsonElement.Parse(Supply.Replace("0.4", "0.9")));

        var reply = await platform.Api.Http.PutAsJsonAsync(Pool, setup, Json.Options);

        Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        Assert.Contains("problem.classes", await reply.Content.ReadAsStringAsync());
    }

    private Task OpenAsync(string poolModel, string poolProblem)
    {
        (model, problem) = (poolModel, poolProblem);
        return platform.Api.PutAsync(Pool, new PoolSetup(model, JsonElement.Parse(problem)));
    }

    private async Task AskAsync(int[] classes)
    {
        foreach (var each in classes)
        {
            queue.Add(($"r{++asked}", each));
            await platform.Api.PutAsync($"{Pool}/requests/r{asked}", new PoolRequestSetup($"{each}"));
        }
    }

    private async Task<IReadOnlyList<Assignment>> FollowThePlanAsync(int period, int[] units)
    {
        var input = JsonNode.Parse(problem)!;
        RationingState[] states = [new(period, units, [queue.Count(each => each.Class == 0), queue.Count(each => each.Class == 1)])];
        input["decide"] = JsonSerializer.SerializeToNode(states, Json.Options);
        var plan = (await platform.Api.PostAsync<JsonNode>($"/v1/plans/{model}", input))["decisions"]!
            [0]
            .Deserialize<RationingDecision>(Json.Options)!
            .Served;
        foreach (var (kind, source, count) in plan)
        {
            foreach (var request in queue.Where(each => each.Class == kind).Take(count).ToList())
            {
                served[request.Id] = (period, units.Length == 1 ? "capacity" : $"{source}");
                queue.Remove(request);
                units[source]--;
            }
        }

        wasRationed |= queue.Count > 0 && units.Sum() > 0;
        return plan;
    }

    private async Task AssertTheSameAsync(PoolMoney money)
    {
        var requests = await platform.Api.ListAsync<PoolRequestView>($"{Pool}/requests");
        var events = (await platform.Api.GetAsync<EventPage>($"{hotel.Path}/events")).Items.Select(each =>
            each.Data.Deserialize<PoolRequestView>(Json.Options)!
        );

        Assert.True(wasRationed, "Nobody was kept waiting beside a free unit, so the policy was not put to the test.");
        Assert.Equal(
            served,
            requests.Where(each => each.State == PoolRequestState.Served).ToDictionary(each => each.Id, each => (each.Period, each.Source!))
        );
        Assert.All(requests.Where(each => each.State != PoolRequestState.Served), each =>
            Assert.Equal(PoolRequestState.Refused, each.State)
        );
        Assert.Equal(requests.OrderBy(each => each.Id), events.Reverse().DistinctBy(each => each.Id).OrderBy(each => each.Id));
        Assert.Equal(new PoolResults("EUR", money), await platform.Api.GetAsync<PoolResults>($"{Pool}/results"));
    }
}
