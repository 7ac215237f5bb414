using System.Threading.Channels;
using Npgsql;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>Stores received messages, as many in one commit as arrived during the last. A repeated id is dropped here.</summary>
internal sealed class InboxWriter : IDisposable
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private readonly Channel<(InboxMessage Message, TaskCompletionSource Stored)> arrivals = Channel.CreateUnbounded<(
        InboxMessage,
        TaskCompletionSource
    )>();
    private readonly NpgsqlDataSource database;
    private readonly string insert;
    private readonly Action stored;

    public InboxWriter(NpgsqlDataSource database, string schema, Action stored)
    {
        this.database = database;
        this.stored = stored;
        Schema = schema;
        insert = $"""
            INSERT INTO {schema}.inbox (id, property_id, type, body, trace_parent, error, due_at, failures)
            SELECT *, CASE WHEN error IS NULL THEN now() END, 0 FROM unnest($1, $2, $3, $4, $5, $6) AS arrived(id, property_id, type, body, trace_parent, error)
            ON CONFLICT (id) DO NOTHING
            """;
        _ = WriteAsync();
    }

    public string Schema { get; }

    /// <summary>Waits out a database that is down. Until then the message stays with the broker.</summary>
    public async Task StoreAsync(InboxMessage message, CancellationToken cancellation)
    {
        while (true)
        {
            var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            await arrivals.Writer.WriteAsync((message, done), cancellation);
            try
            {
                await done.Task.WaitAsync(cancellation);
                return;
            }
            catch (NpgsqlException)
            {
                await Task.Delay(RetryAfter, cancellation);
            }
        }
    }

    public void Dispose() => arrivals.Writer.TryComplete();

    private async Task WriteAsync()
    {
        while (await arrivals.Reader.WaitToReadAsync())
        {
            var batch = new List<(InboxMessage Message, TaskCompletionSource Stored)>();
            while (arrivals.Reader.TryRead(out var arrival))
            {
                batch.Add(arrival);
            }

            try
            {
                await InsertAsync([.. batch.Select(arrival => arrival.Message)]);
                batch.ForEach(arrival => arrival.Stored.SetResult());
                stored();
            }
            catch (Exception error)
            {
                batch.ForEach(arrival => arrival.Stored.TrySetException(error));
            }
        }
    }

    private async Task InsertAsync(InboxMessage[] messages)
    {
        await using var command = database.CreateCommand(insert);
        command.Parameters.AddWithValue(Array.ConvertAll(messages, message => message.Id));
        command.Parameters.AddWithValue(Array.ConvertAll(messages, message => message.PropertyId));
        command.Parameters.AddWithValue(Array.ConvertAll(messages, message => message.Type));
        command.Parameters.AddWithValue(Array.ConvertAll(messages, message => message.Body));
        command.Parameters.AddWithValue(Array.ConvertAll(messages, message => message.TraceParent));
        command.Parameters.AddWithValue(Array.ConvertAll(messages, message => message.Error));
        await command.ExecuteNonQueryAsync();
    }
}
