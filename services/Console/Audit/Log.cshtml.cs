namespace Headroom.WebConsole.Audit;

[Needs(Scope.Access)]
internal sealed class LogModel : ConsolePage
{
    public Page<AuditEntry> Entries { get; private set; } = null!;

    public async Task OnGetAsync(string? cursor) =>
        Entries = await Api.GetAsync<Page<AuditEntry>>($"/v1/audit{Query(("limit", 50), ("cursor", cursor))}", Aborted);
}
