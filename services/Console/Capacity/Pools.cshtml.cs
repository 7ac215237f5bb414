namespace Headroom.WebConsole.Capacity;

[Needs(Scope.Reports)]
internal sealed class PoolsModel : PropertyPage
{
    public List<PoolView> Pools { get; private set; } = [];

    public async Task OnGetAsync() => Pools = await ListAsync<PoolView>("/pools");
}
