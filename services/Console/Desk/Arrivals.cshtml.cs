namespace Headroom.WebConsole.Desk;

[Needs(Scope.Sell)]
internal sealed class ArrivalsModel : PropertyPage
{
    public ILookup<bool, ArrivalView> ByHavingAnOffer { get; private set; } = null!;

    public async Task OnGetAsync() =>
        ByHavingAnOffer = (await GetAsync<ArrivalsView>("/arrivals")).Arrivals.ToLookup(each => each.Offers.Count > 0);
}
