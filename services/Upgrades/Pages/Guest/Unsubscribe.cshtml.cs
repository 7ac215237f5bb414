using Headroom.Upgrades.Mail;

namespace Headroom.Upgrades.Pages.Guest;

/// <summary>One-click unsubscribe as in RFC 8058: a POST is enough and is not redirected, while a scanner's GET changes nothing.</summary>
internal sealed class UnsubscribeModel(UpgradesDb db) : LinkPage(db)
{
    public bool IsDone { get; private set; }

    public async Task OnGetAsync() =>
        IsDone = await Db.Suppressions.AnyAsync(
            each => each.PropertyId == Link.PropertyId && each.AddressHash == Link.AddressHash, Aborted);

    public async Task OnPostAsync()
    {
        await Db.SuppressAsync(Link.PropertyId, Link.AddressHash, Aborted);
        IsDone = true;
    }
}
