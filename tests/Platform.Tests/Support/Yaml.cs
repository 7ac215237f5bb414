using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace Headroom.Platform.Tests.Support;

internal static class Yaml
{
    /// <summary>With its anchors merged, and every value as text.</summary>
    public static JsonNode Read(string file)
    {
        using var text = File.OpenText(Repository.PathOf(file));
        return JsonNode.Parse(
            new SerializerBuilder().JsonCompatible().Build().Serialize(new Deserializer().Deserialize(new MergingParser(new Parser(text))))
        )!;
    }
}
