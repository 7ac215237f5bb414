using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.ApiTypes;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class IntegratorTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private static readonly string Files = Repository.PathOf("tests/Platform.Tests/Client");

    private string Address => $"{platform.Visitor.BaseAddress}".TrimEnd('/');

    [Fact]
    public async Task The_guides_commands_lead_from_a_booking_to_a_charge_and_its_refund()
    {
        var guide = (await File.ReadAllTextAsync(Repository.PathOf("docs/integration.md"))).Split("\n## ")[1];
        var commands = string.Join(
            '\n',
            Regex.Matches(guide, "```sh\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value)
        );

        await using var shell = new ChildProcess(
            "bash",
            ["-euo", "pipefail", "-c", commands],
            new Dictionary<string, string>
            {
                ["URL"] = Address,
                ["KEY"] = EmbeddedPlatform.AdminKey,
                ["no_proxy"] = "*",
            }
        );

        Assert.True(await shell.ExitAsync() == 0, shell.Output);
        Assert.Matches(@"(?s)upgrade\.confirmed.*upgrade\.refunded.*\[(\d+),-\1\]", shell.Output);
    }

    [Fact]
    public async Task A_client_from_an_independent_generator_makes_a_booking_and_an_upgrade()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.RunCampaignAsync();
        using var folder = new ScratchFolder();
        await File.WriteAllTextAsync(folder["openapi.json"], await platform.Visitor.GetStringAsync("/openapi/v1.json"));
        File.Copy(Path.Combine(Files, "package.json"), folder["package.json"]);
        File.Copy(Path.Combine(Files, "upgrade.ts"), folder["upgrade.ts"]);
        var call =
            $"import('./upgrade.js').then(client => client.bookAndUpgrade('{Address}', '{EmbeddedPlatform.AdminKey}', '{hotel.Setup.Id}')).then(console.log)";

        await using var shell = new ChildProcess(
            "bash",
            [
                "-ec",
                """cd "$0"; npm install --ignore-scripts --no-audit --no-fund --no-update-notifier; npm run generate; npm run build; node -e "$1" """,
                folder.Path,
                call,
            ]
        );

        Assert.True(await shell.ExitAsync() == 0, shell.Output);
        Assert.Contains($"confirmed for {Assert.Single(await hotel.ChargesAsync()):0.00}", shell.Output);
    }

    [Fact]
    public async Task The_document_names_each_route_once_and_has_every_event_and_an_example_of_every_json_body()
    {
        var document = JsonNode.Parse(await platform.Visitor.GetStringAsync("/openapi/v1.json"))!;
        var operations = document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject(), (_, each) => each.Value!).ToList();
        var bodies = operations
            .Select(each => (string?)each["requestBody"]?["content"]?["application/json"]?["schema"]?["$ref"])
            .OfType<string>();

        Assert.Distinct(operations.Select(each => (string?)each["operationId"]));
        Assert.All(operations, each => Assert.NotNull(each["summary"]));
        Assert.Equal(EventType.All.Select(type => type.Name), document["webhooks"]!.AsObject().Select(each => each.Key));
        Assert.All(bodies, body => Assert.NotNull(document["components"]!["schemas"]![body.Split('/')[^1]]!["examples"]));
    }

    [Fact]
    public async Task The_reference_can_be_browsed_with_no_other_host()
    {
        await using var browser = await Browser.StartAsync();
        var answered = new ConcurrentQueue<string>();
        browser.Page.Response += (_, response) => answered.Enqueue(response.Url);

        await browser.OpenAsync($"{Address}/reference");

        await browser.SaysAsync("A retried write has one effect", within: "body");
        await browser.SaysAsync("Webhooks", within: "body");
        await browser.SaysAsync($"curl {Address}/v1/", within: "body");
        Assert.All(answered, url => Assert.StartsWith(Address, url));
    }
}
