using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using Headroom.Domain;
using Headroom.Host;
using Headroom.Host.Serving;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests.Promises;

/// <summary>A program written against a release keeps working. The library's own surface is held by its PublicAPI files, in the build.</summary>
public sealed class ShapeTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private const string Unrecorded =
        "This is not in the present version's snapshot. If that is released, raise the version. Then record: docs/contributing.md says how.";

    [Fact]
    public async Task The_api_and_its_webhooks_keep_what_every_release_promised() =>
        AssertKept("openapi.json", JsonNode.Parse(await platform.Visitor.GetStringAsync("/openapi/v1.json"))!, Shapes.OfApi);

    [Fact]
    public void The_messages_keep_their_shapes()
    {
        var options = new System.Text.Json.JsonSerializerOptions(Json.Options);
        options.MakeReadOnly(populateMissingResolver: true);
        var schemas =
            from type in typeof(IMessage).Assembly.GetTypes()
            where type.IsClass && type.IsAssignableTo(typeof(IMessage))
            orderby type.Name
            select KeyValuePair.Create(
                type.FullName!,
                (JsonNode?)options.GetJsonSchemaAsNode(type, new() { TreatNullObliviousAsNonNullable = true })
            );

        AssertKept("messages.json", new JsonObject(schemas), Shapes.OfMessages);
    }

    [Fact]
    public void No_command_flag_or_setting_goes_away()
    {
        string[] names =
        [
            .. from command in Commands.Create().Subcommands
            from part in command.Options.Concat<Symbol>(command.Arguments)
            select $"{command.Name} {part.Name}",
            .. Settings.Names.Select(name => $"HEADROOM_{name}"),
        ];
        Releases.Record("commands.txt", string.Join('\n', names));

        Assert.All(Releases.All, release => Assert.Empty(File.ReadLines(Path.Combine(release, "commands.txt")).Except(names)));
        Assert.True(!names.Except(File.ReadLines(Path.Combine(Releases.Present, "commands.txt"))).Any(), Unrecorded);
    }

    [Theory]
    [InlineData(
        "\"/v1/properties/{propertyId}/charges\"",
        "\"/v1/properties/{propertyId}/bills\"",
        "gone: get /v1/properties/{propertyId}/charges"
    )]
    [InlineData("\"retailGap\":", "\"gap\":", "offers[].retailGap")]
    [InlineData("\"checked_in\"", "\"arrived\"", "status can be checked_in")]
    [InlineData("\"required\":[\"class\",\"rate\"]", "\"required\":[\"class\",\"rate\",\"guest\"]", "always has guest")]
    [InlineData("\"quote\":{\"type\":\"string\"}", "\"quote\":{\"type\":[\"null\",\"string\"]}", "offers[].quote may be null")]
    [InlineData("\"quote\":{\"type\":\"string\"}", "\"quote\":{\"type\":\"string\"},\"more\":{\"type\":\"string\"}", null)]
    public async Task A_breaking_change_is_told_from_an_addition(string before, string after, string? complaint)
    {
        var document = JsonNode.Parse(await platform.Visitor.GetStringAsync("/openapi/v1.json"))!;
        Assert.Contains(before, document.ToJsonString());

        var broken = Shapes
            .OfApi(document)
            .BrokenBy(Shapes.OfApi(JsonNode.Parse(document.ToJsonString().Replace(before, after))!))
            .ToList();

        Assert.True(complaint is null ? broken.Count == 0 : broken.Exists(line => line.Contains(complaint)), string.Join('\n', broken));
    }

    private static void AssertKept(string file, JsonNode document, Func<JsonNode, Shapes> read)
    {
        Releases.Record(file, document);
        Assert.All(Releases.All, release => Assert.Empty(read(Releases.Read(release, file)).BrokenBy(read(document))));
        var added = read(document).BrokenBy(read(Releases.Read(Releases.Present, file))).FirstOrDefault();
        Assert.True(added is null, $"{added?.Split(": ")[1]}. {Unrecorded}");
    }
}
