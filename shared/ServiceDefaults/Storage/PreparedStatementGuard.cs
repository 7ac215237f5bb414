using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

namespace Headroom.ServiceDefaults.Storage;

/// <summary>
/// If PostgreSQL refuses a query's values on the very run that prepares it, Npgsql 10 remembers a query that gives no rows, and
/// the next caller on that connection fails. So after such a refusal no connection is used again.
/// </summary>
internal sealed class PreparedStatementGuard(NpgsqlDataSource connections) : DbCommandInterceptor
{
    private const string DataExceptions = "22";

    public override Task CommandFailedAsync(DbCommand command, CommandErrorEventData eventData, CancellationToken cancellationToken = default)
    {
        if (eventData.Exception is PostgresException { SqlState: var state } && state.StartsWith(DataExceptions, StringComparison.Ordinal))
        {
            connections.Clear();
        }

        return Task.CompletedTask;
    }
}
