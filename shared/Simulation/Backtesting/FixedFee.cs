namespace Headroom.Simulation.Backtesting;

/// <param name="FeeShare">Of the retail gap.</param>
/// <param name="SendDays">Days before arrival. A guest who books later, or had no room to move to, gets that mail as soon as possible.</param>
public sealed record FixedFeeSettings(decimal FeeShare, IReadOnlyList<int> SendDays)
{
    private static readonly int[] Days = [14, 7, 5, 3, 2, 1, 0];

    /// <summary>Every setting that is tried. The best in hindsight is reported, which flatters the fixed fee a little.</summary>
    internal static IReadOnlyList<FixedFeeSettings> All { get; } =
    [
        .. from percent in Enumerable.Sequence(35, 80, 5)
        from first in Days
        from sendDays in Days.Where(second => second < first).Select(second => new[] { first, second }).Append([first])
        select new FixedFeeSettings(percent / 100m, sendDays),
    ];
}

/// <summary>What hotels do today: the desk, and a mail to everybody who could move up, at one share of the gap.</summary>
/// <param name="withChoice">Whether mail and desk offer Headroom's choice of classes, or only the nearest that has room.</param>
internal sealed class FixedFee(Books books, PriceBook prices, FixedFeeSettings settings, bool withChoice) : Strategy(books, prices)
{
    private readonly Dictionary<int, int> mails = [];

    public override IReadOnlyList<Reservation> Mail()
    {
        var mailed = new List<Reservation>();
        for (var ahead = 0; ahead <= settings.SendDays[0]; ahead++)
        {
            var due = settings.SendDays.Count(day => day >= ahead);
            foreach (var booking in Books.UpgradableArrivalsOn(Today.AddDays(ahead)))
            {
                if (mails.GetValueOrDefault(booking.Number) is var sent && sent < due && OffersByLink(booking).Count > 0)
                {
                    mails[booking.Number] = sent + 1;
                    mailed.Add(booking);
                }
            }
        }

        return mailed;
    }

    public override IReadOnlyList<Offer> OffersByLink(Reservation booking) => AtShareOfGap(booking, settings.FeeShare, withChoice);

    public override IReadOnlyList<Offer> OffersAtDesk(Reservation booking) => AtShareOfGap(booking, DeskFeeShare, withChoice);
}
