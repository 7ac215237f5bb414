using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Timelines;

namespace Headroom.Upgrades.GuestPages;

/// <summary>One-click unsubscribe as in RFC 8058: a POST is enough and is not redirected, while a scanner's GET changes nothing.</summary>
internal sealed class UnsubscribeModel(UpgradesDb db, PlatformClock clock) : LinkPage(db)
{
    public bool IsDone { get; private set; }

    public async Task OnGetAsync() =>
        IsDone = await Db.Suppressions.AnyAsync(
            each => each.PropertyId == Link.PropertyId && each.AddressHash == Link.AddressHash,
            Aborted
        );

    public async Task OnPostAsync()
    {
        IsDone = true;
        if (await Db.SuppressAsync(Link.PropertyId, Link.AddressHash, Aborted) > 0 && IsCurrent)
        {
            Db.Add(Note.Of(Purchaser, clock.Now, Happening.Unsubscribed));
            await Db.SaveChangesAsync(Aborted);
        }
    }

    /// <summary>Whoever got a mail may stop the next, even if its link is dead. Only an erased address cannot be named any more.</summary>
    protected override bool Admits() => Link.AddressHash is not "";
}
