using System.Text.Json.Nodes;
using Headroom.Optimization;
using Headroom.Policy.Plans;

namespace Headroom.Unit.Tests.UpgradePricing;

public sealed class PlannerTests
{
    private const string Input = """
        {"periods": 500, "premium": {"capacity": 15, "price": 1.5, "demand": 10}, "regular": {"capacity": 20, "price": 0.7, "demand": 20},
         "links": {"max": 10, "triggerLevel": 10, "clicks": 5}, "checkInUpgrades": true}
        """;

    [Fact]
    public void An_array_gives_an_array() =>
        Assert.Equal([30.87, 30.87], Plan($"[{Input},{Input}]").AsArray().Select(plan => Math.Round((double)plan!["expectedRevenue"]!, 2)));

    [Theory]
    [InlineData("\"price\": 1.5", "\"price\": \"dear\"", "premium.price: must be a number.")]
    [InlineData("\"price\": 1.5,", "", "premium.price: is required.")]
    [InlineData("\"price\": 1.5", "\"price\": 0.5", "premium.price: must be above the regular price")]
    [InlineData("\"capacity\": 15", "\"capacity\": -1", "premium.capacity: must be from 0 to 2000")]
    [InlineData("checkInUpgrades", "checkInUpgrade", "checkInUpgrade: is not a known field.")]
    [InlineData("true", "true, \"fees\": null", "fees: must be an object.")]
    [InlineData("true", "true, \"fees\": {\"list\": [0.9]}", "fees.list[0]: must be from 0 to 0.8")]
    [InlineData(
        "true",
        "true, \"willingness\": {\"points\": [{\"amount\": 1, \"share\": 0.5}]}",
        "willingness.points: the shares must add up to 1"
    )]
    [InlineData("true", "true, \"search\": {\"links\": {\"max\": {\"from\": 1}}}", "search.links.max.to: is required.")]
    [InlineData("true", "true, \"search\": {\"regular\": {\"capacity\": {\"from\": 1, \"to\": 2000}}}", "search: passes the limit")]
    [InlineData("true", "true, \"policyAt\": [501]", "policyAt: periods run from 1 to 500.")]
    [InlineData("true}", "true", "body: is not valid JSON at line 2")]
    public void A_bad_input_is_refused_by_its_field(string find, string replacement, string message) =>
        Assert.StartsWith(
            message,
            Assert.Throws<ModelInputException>(() => Plan(Input.Replace(find, replacement, StringComparison.Ordinal))).Message
        );

    [Fact]
    public void In_an_array_the_error_says_which_input() =>
        Assert.Equal("[1].premium", Assert.Throws<ModelInputException>(() => Plan($"[{Input},{{}}]")).Field);

    private static JsonNode Plan(string json) => Planner.Plan("upgrade-pricing", json, CancellationToken.None);
}
