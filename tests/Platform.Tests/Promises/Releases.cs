using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests.Promises;

/// <summary>Each release has a folder of what it promised. HEADROOM_TEST_RECORD=1 writes the present version's.</summary>
internal static class Releases
{
    private static readonly string Root = Repository.PathOf("tests/releases");

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static bool AreRecorded => Environment.GetEnvironmentVariable("HEADROOM_TEST_RECORD") is "1";

    public static string Present => Path.Combine(Root, typeof(Host.Serving.Settings).Assembly.GetName().Version!.ToString(3));

    /// <summary>The present one is among them, so a version that is not recorded fails.</summary>
    public static IEnumerable<string> All => (Directory.Exists(Root) ? Directory.GetDirectories(Root) : []).Union([Present]);

    public static JsonNode Read(string release, string file) => JsonNode.Parse(File.ReadAllText(Path.Combine(release, file)))!;

    public static void Record(string file, JsonNode content) => Record(file, content.ToJsonString(Readable));

    public static void Record(string file, string content)
    {
        if (AreRecorded)
        {
            File.WriteAllText(Path.Combine(Directory.CreateDirectory(Present).FullName, file), $"{content.TrimEnd()}\n");
        }
    }
}
