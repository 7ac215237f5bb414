using System.Collections.Concurrent;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Headroom.Platform.Tests.Support;

/// <summary>Takes OTLP over HTTP on loopback, and keeps the spans. The field numbers are those of OpenTelemetry's trace.proto.</summary>
internal sealed class TraceCollector(WebApplication server) : IAsyncDisposable
{
    public ConcurrentQueue<Span> Spans { get; } = new();

    public Uri Address => new(server.Urls.Single());

    public static async Task<TraceCollector> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var server = builder.Build();
        var collector = new TraceCollector(server);
        server.Run(async context =>
        {
            var spans =
                from process in context.Request.Path == "/v1/traces"
                    ? Fields(await ByteString.FromStreamAsync(context.Request.Body))[1].Select(Fields)
                    : []
                let name = Fields(process[1].Single())[1]
                    .Select(Fields)
                    .Single(attribute => attribute[1].Single().ToStringUtf8() == "service.name")
                from bytes in process[2].SelectMany(scope => Fields(scope)[2])
                let span = Fields(bytes)
                select new Span(
                    Hex(span[1]),
                    Hex(span[2]),
                    Hex(span[4]),
                    Fields(name[2].Single())[1].Single().ToStringUtf8(),
                    span[5].Single().ToStringUtf8(),
                    bytes.ToStringUtf8()
                );
            spans.ToList().ForEach(collector.Spans.Enqueue);
        });
        await server.StartAsync();
        return collector;
    }

    /// <summary>The steps that lead to the span of this name in a trace, each as its process and its name, from the first.</summary>
    public List<string> PathTo(string trace, string name)
    {
        var spans = Spans.Where(span => span.Trace == trace).DistinctBy(span => span.Id).ToDictionary(span => span.Id);
        var path = new List<string>();
        for (var span = spans.Values.First(each => each.Name == name); span is not null; span = spans.GetValueOrDefault(span.Parent))
        {
            path.Insert(0, $"{span.Process["headroom-".Length..]}: {span.Name}");
        }

        return path;
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private static string Hex(IEnumerable<ByteString> field) => Convert.ToHexStringLower(field.SingleOrDefault(ByteString.Empty).Span);

    private static ILookup<int, ByteString> Fields(ByteString message)
    {
        var (input, fields) = (message.CreateCodedInput(), new List<(int Number, ByteString Value)>());
        while (input.ReadTag() is not 0 and var tag)
        {
            if (WireFormat.GetTagWireType(tag) == WireFormat.WireType.LengthDelimited)
            {
                fields.Add((WireFormat.GetTagFieldNumber(tag), input.ReadBytes()));
            }
            else
            {
                input.SkipLastField();
            }
        }

        return fields.ToLookup(field => field.Number, field => field.Value);
    }

    /// <param name="Text">All of it, attributes included.</param>
    internal sealed record Span(string Trace, string Id, string Parent, string Process, string Name, string Text);
}
