using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Purchasers;
using Headroom.Upgrades.Purchases;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Mail;

/// <summary>The letters that answer something a guest did. Unlike an invitation, they need no consent and have no template.</summary>
internal static class Letters
{
    public static Letter Receipt(Property property, Purchaser purchaser, Itinerary itinerary, Purchase purchase)
    {
        var voice = property.VoiceFor(purchaser.Guest.Language);
        var (says, room) = (voice.Says, property.RoomOf(purchase.Class, voice.Language));
        return new Letter(voice, says.ReceiptSubject(property.Details.Name), says.ConfirmedTitle, $"{says.AddedToBill} {says.SeeYouSoon}")
        {
            Photo = room.Photo,
            Facts =
            [
                [says.BookingLabel, purchaser.BookingId],
                [says.RoomLabel, room.Name],
                [says.StayLabel, voice.Of(itinerary)],
                [says.TotalLabel, $"{voice.Of(property.Money(purchase.Total))} {says.InTotalFor(voice.Extent(itinerary.Trip))}"],
            ],
        };
    }

    public static Letter Rejection(Property property, Purchaser purchaser) =>
        Apology(property, purchaser, says => (says.RejectedTitle, says.Rejected));

    public static Letter RequestLapsed(Property property, Purchaser purchaser) =>
        Apology(property, purchaser, says => (says.RequestLapsedTitle, says.RequestLapsed));

    private static Letter Apology(Property property, Purchaser purchaser, Func<Wording.Phrases, (string, string)> words)
    {
        var voice = property.VoiceFor(purchaser.Guest.Language);
        var (title, message) = words(voice.Says);
        return new Letter(voice, title, title, $"{message}\n\n{voice.Says.SeeYouSoon}")
        {
            Facts =
            [
                [voice.Says.BookingLabel, purchaser.BookingId],
            ],
        };
    }
}
