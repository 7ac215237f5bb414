using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Headroom.Platform.Tests.Support;

/// <summary>A real Prometheus on loopback, with the shipped rules, that scrapes every second.</summary>
internal sealed class Prometheus : IAsyncDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new($"http://127.0.0.1:{OwnPorts.Next()}"),
    };
    private readonly ChildProcess server;

    public Prometheus(IEnumerable<Uri> targets)
    {
        File.WriteAllText(
            scratch["prometheus.yml"],
            $$"""
            global: { scrape_interval: 1s }
            rule_files: ["{{Repository.PathOf("infra/prometheus/alerts.yml")}}"]
            scrape_configs: [{ job_name: headroom, static_configs: [{ targets: [{{string.Join(
                ',',
                targets.Select(target => $"'{target.Authority}'")
            )}}] }] }]
            """
        );
        server = new ChildProcess(
            "prometheus",
            [
                $"--config.file={scratch["prometheus.yml"]}",
                $"--storage.tsdb.path={scratch["data"]}",
                $"--web.listen-address={http.BaseAddress!.Authority}",
            ]
        );
    }

    /// <summary>Each panel's query, and each metric that an alert reads, with its labels. A well platform has answered no request with 5xx.</summary>
    public static IEnumerable<string> ShippedQueries =>
        (
            from file in Directory.GetFiles(Repository.PathOf("infra/grafana/dashboards"), "*.json")
            from panel in JsonNode.Parse(File.ReadAllText(file))!["panels"]!.AsArray()
            from target in panel!["targets"]!.AsArray()
            select $"{target!["expr"]}".Replace("$__rate_interval", "5m")
        ).Concat(
            from rule in Yaml.Read("infra/prometheus/alerts.yml")["groups"]![0]!["rules"]!.AsArray()
            from metric in Regex.Matches($"{rule!["expr"]}", @"\b(up|headroom_\w+|http_server_\w+)(\{.*?\})?")
            select metric.Value.Replace("5..", "2..")
        );

    public async Task<JsonArray> QueryAsync(string query) =>
        (await http.GetFromJsonAsync<JsonNode>($"/api/v1/query?query={Uri.EscapeDataString(query)}"))!["data"]!["result"]!.AsArray();

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        http.Dispose();
        scratch.Dispose();
    }
}
