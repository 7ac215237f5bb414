namespace Headroom.WebConsole.Audit;

internal static class AuditEndpoints
{
    public static void MapAudit(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/v1/audit", ListAsync).Needs(Scope.Access).WithTags("Access").WithSummary("List who did what, newest first");

    private static Task<Page<AuditEntry>> ListAsync(
        [AsParameters] Paging paging,
        HttpContext context,
        ConsoleDb db,
        CancellationToken cancellation
    )
    {
        var (reached, before) = (Caller.Of(context.User).Properties, paging.BeforeNumber());
        var entries = db.Audit.AsNoTracking().Where(entry => entry.Id < before && (reached == null || reached.Contains(entry.PropertyId)));
        return paging.ReadAsync(entries.OrderByDescending(entry => entry.Id), entry => entry.Id, entry => entry, cancellation);
    }
}
