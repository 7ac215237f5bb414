using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Quotes;

internal static class Obstacles
{
    /// <summary>In words for staff.</summary>
    public static string WhyNoOffer(this OfferSheet sheet, Purchaser purchaser) =>
        sheet.Property.Details.Kind.Say(
            (purchaser, sheet.CampaignFor(purchaser)) switch
            {
                ({ List: PurchaserList.Closed }, _) => "The booking is cancelled or over.",
                ({ List: PurchaserList.Premium }, _) => "The booking is in the best class, or was already upgraded.",
                ({ Trip.Length: 0 or > StayPricer.MaxNights }, _) => $"Only stays of 1 to {StayPricer.MaxNights} nights are upgraded.",
                ({ Trip.Units: > StayPricer.MaxParty }, _) => $"Only parties of up to {StayPricer.MaxParty} are upgraded.",
                ({ Legs: not null }, _) when sheet.ItineraryOf(purchaser).IsClosed => WhyClosed(sheet.ItineraryOf(purchaser)),
                (_, null) when sheet.WatcherFor(purchaser) is not null => "The campaign only watches.",
                (_, null) when sheet.CampaignOn(purchaser.Arrival) is not null => "The campaign leaves this booking out.",
                (_, null) => "No running campaign covers this arrival date today.",
                (_, var campaign) when purchaser.EnrolmentIn(campaign).IsControl =>
                    "The booking is in the control group, which gets no offers.",
                _ when sheet.IsPaused => "Offers are paused, because the back office has been silent and the stock may be out of date.",
                _ when !sheet.IsSettled(purchaser) => "The nights of this stay have no current value yet. Try again shortly.",
                _ when !sheet.Property.Details.Classes.Any(better => sheet.HasRoom(purchaser, better.Code)) =>
                    "No better class is free on every night.",
                _ => "The better rooms are worth more than any fee that could be asked for them.",
            }
        );

    private static string WhyClosed(Itinerary journey) =>
        journey.Flights.FirstOrDefault(each => each.Schedule?.Cancelled != false) is ({ } leg, var schedule)
            ? $"Flight {leg.Flight} on {leg.Date:O} is {(schedule is null ? "not scheduled" : "cancelled")}."
            : "The first flight is past its cut-off.";
}
