using Npgsql;

namespace Headroom.ServiceDefaults.Storage;

public static class Outages
{
    /// <summary>Whether the database was out of reach, so that the same call may work later. EF Core wraps such an error once or twice.</summary>
    public static bool IsOutage(this Exception error) =>
        error is NpgsqlException { IsTransient: true } || error.InnerException?.IsOutage() == true;
}
