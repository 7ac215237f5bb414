namespace Headroom.Speed.Load;

/// <summary>What PostgreSQL spent its time on. A bad plan shows as many pages for few rows, or as a table that is read whole.</summary>
internal static class Queries
{
    private const string Costliest = """
        SELECT string_agg(line, E'\n') FROM (
            SELECT format('%7s %8s %7s %7s  %s', calls, round(mean_exec_time::numeric, 2), rows / calls,
                (shared_blks_hit + shared_blks_read) / calls,
                left(regexp_replace(regexp_replace(query, '\s+', ' ', 'g'), '^SELECT .{40}.*? FROM ', 'SELECT … FROM '), 130)) AS line
            FROM pg_stat_statements WHERE query NOT LIKE '%pg_advisory%' ORDER BY total_exec_time DESC LIMIT 16) costliest
        """;

    private const string Scanned = """
        SELECT string_agg(format('%s.%s %s', schemaname, relname, seq_tup_read / seq_scan), ', ')
        FROM pg_stat_user_tables WHERE seq_tup_read > 500 * seq_scan
        """;

    public static Task ResetAsync(Rig rig) =>
        rig.CountsQueries ? rig.AskAsync("SELECT pg_stat_statements_reset(), pg_stat_reset()") : Task.CompletedTask;

    public static async Task PrintAsync(Rig rig)
    {
        if (rig.CountsQueries)
        {
            Console.WriteLine($"  calls  ms each    rows   pages\n{await rig.AskAsync(Costliest)}");
            Console.WriteLine($"Tables read whole, with their rows: {await rig.AskAsync(Scanned) as string ?? "none above 500"}");
            await ResetAsync(rig);
        }
    }
}
