using Headroom.ServiceDefaults.Work;
using Npgsql;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>Stores received messages, as many in one commit as arrived during the last. A repeated id is dropped here.</summary>
internal sealed class InboxWriter
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private readonly Batcher<InboxMessage, InboxMessage> inserts;

    public InboxWriter(NpgsqlDataSource database, string schema, Action stored)
    {
        Schema = schema;
        inserts = new(
            async (_, messages) =>
            {
                await InsertAsync(database, messages);
                stored();
                return messages;
            }
        );
    }

    public string Schema { get; }

    /// <summary>Waits out a database that is down. Until then the message stays with the broker.</summary>
    public async Task StoreAsync(InboxMessage message, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await inserts.AskAsync(Schema, message).WaitAsync(cancellation);
                return;
            }
            catch (NpgsqlException)
            {
                await Task.Delay(RetryAfter, cancellation);
            }
        }
    }

    private async Task InsertAsync(NpgsqlDataSource database, List<InboxMessage> messages)
    {
        await using var command = database.CreateCommand(
            $"""
            INSERT INTO {Schema}.inbox (id, property_id, type, body, trace_parent, error, due_at, failures)
            SELECT *, CASE WHEN error IS NULL THEN now() END, 0
            FROM unnest($1, $2, $3, $4, $5, $6) AS arrived(id, property_id, type, body, trace_parent, error)
            ON CONFLICT (id) DO NOTHING
            """
        );
        command.Parameters.AddWithValue(messages.ConvertAll(message => message.Id));
        command.Parameters.AddWithValue(messages.ConvertAll(message => message.PropertyId));
        command.Parameters.AddWithValue(messages.ConvertAll(message => message.Type));
        command.Parameters.AddWithValue(messages.ConvertAll(message => message.Body));
        command.Parameters.AddWithValue(messages.ConvertAll(message => message.TraceParent));
        command.Parameters.AddWithValue(messages.ConvertAll(message => message.Error));
        await command.ExecuteNonQueryAsync();
    }
}
