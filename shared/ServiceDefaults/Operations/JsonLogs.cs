using System.Buffers;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Headroom.ServiceDefaults.Operations;

/// <summary>
/// One JSON object a line, with its trace. The framework's own formatter gives the trace only together with every scope, and
/// one of those is the request's path, which holds a guest's token.
/// </summary>
internal sealed class JsonLogs() : ConsoleFormatter(FormatName)
{
    public const string FormatName = "headroom";

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line))
        {
            var own = new Dictionary<string, object?>
            {
                ["time"] = $"{DateTime.UtcNow:O}",
                ["level"] = logEntry.LogLevel,
                ["category"] = logEntry.Category,
                ["message"] = logEntry.Formatter(logEntry.State, logEntry.Exception),
                ["traceId"] = Activity.Current?.TraceId,
                ["spanId"] = Activity.Current?.SpanId,
                ["exception"] = logEntry.Exception,
            };
            var fields = (logEntry.State as IEnumerable<KeyValuePair<string, object?>> ?? []).Where(each => each.Key != "{OriginalFormat}");
            json.WriteStartObject();
            foreach (var (name, value) in own.UnionBy(fields, each => each.Key).Where(each => each.Value is not null))
            {
                json.WriteString(name, Convert.ToString(value, CultureInfo.InvariantCulture));
            }

            json.WriteEndObject();
        }

        textWriter.WriteLine(Encoding.UTF8.GetString(line.WrittenSpan));
    }
}
