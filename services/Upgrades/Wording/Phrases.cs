namespace Headroom.Upgrades.Wording;

/// <summary>Everything that a guest is told, in one language. Each is required, so a missing translation does not compile.</summary>
internal sealed partial record Phrases
{
    /// <summary>Whose dates and money to use when the guest's language names no region.</summary>
    public required string Culture { get; init; }

    public required string DateFormat { get; init; }
    public required Func<int, string> Nights { get; init; }

    /// <summary>How many passengers on how many flights. A room's fee does not depend on who is in it.</summary>
    public Func<int, string, string> Party { get; init; } = (_, nights) => nights;
    public required Func<int, string> Minutes { get; init; }
    public required Func<int, string> Hours { get; init; }
    public required Func<string, string, string> NightsFrom { get; init; }
    public required string Or { get; init; }

    // Mail
    public required MailTemplate Invitation { get; init; }
    public required string SeePrice { get; init; }
    public required string LookingIsFree { get; init; }
    public required string UnsubscribeLink { get; init; }
    public required Func<string, string> ReceiptSubject { get; init; }
    public required string BookingLabel { get; init; }
    public required string RoomLabel { get; init; }
    public required string StayLabel { get; init; }
    public required string TotalLabel { get; init; }
    public required string RejectedTitle { get; init; }
    public required string Rejected { get; init; }

    // The offer
    public required string UpgradeTitle { get; init; }
    public required string YourBooking { get; init; }
    public required Func<string, string> InTotalFor { get; init; }
    public required Func<string, string> PerNight { get; init; }
    public required Func<string, string, string> Saving { get; init; }
    public required Func<string, string, string> Accept { get; init; }
    public required Func<string, string> Terms { get; init; }
    public required string TaxIncluded { get; init; }

    public required string Decline { get; init; }
    public required string PriceLapsed { get; init; }
    public required Func<string, string> TakenFirst { get; init; }
    public required string BookingChanged { get; init; }

    // Standby and bids
    public required string NotFreeNow { get; init; }
    public required Func<string, string> JoinStandby { get; init; }
    public required string NameYourPrice { get; init; }
    public required Func<string, string, string> BidLabel { get; init; }
    public required string SendBid { get; init; }
    public required string BidOutOfRange { get; init; }
    public required Func<string, string> RequestTerms { get; init; }
    public required string RequestTitle { get; init; }
    public required string Withdraw { get; init; }
    public required string RequestLapsedTitle { get; init; }
    public required string RequestLapsed { get; init; }

    // The other states of the page
    public required string PendingTitle { get; init; }
    public required string Pending { get; init; }
    public required string ConfirmedTitle { get; init; }
    public required string PartlyUpgraded { get; init; }
    public required string AddedToBill { get; init; }
    public required string SeeYouSoon { get; init; }
    public required string EndedTitle { get; init; }
    public required string Ended { get; init; }
    public required string DeclinedTitle { get; init; }
    public required string Declined { get; init; }
    public required string OffTitle { get; init; }
    public required string Off { get; init; }
    public required string UnknownTitle { get; init; }
    public required string Unknown { get; init; }
    public required string UnsubscribeTitle { get; init; }
    public required string Unsubscribe { get; init; }
    public required string UnsubscribedTitle { get; init; }
    public required string NoMoreOffers { get; init; }
    public required string LanguageLabel { get; init; }
}
