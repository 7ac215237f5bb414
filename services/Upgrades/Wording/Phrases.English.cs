namespace Headroom.Upgrades.Wording;

internal sealed partial record Phrases
{
    public static Phrases English { get; } =
        new()
        {
            Culture = "en-GB",
            DateFormat = "dddd d MMMM yyyy",
            Nights = count => count == 1 ? "1 night" : $"{count} nights",
            Minutes = count => count == 1 ? "1 minute" : $"{count} minutes",
            Hours = count => $"{count} hours",
            NightsFrom = (nights, date) => $"{nights} from {date}",
            Or = "or",

            Invitation = new(
                "{% if reminder %}Still available: an{% else %}An{% endif %} upgrade for your stay at {{ property }}",
                "Make a little more of your stay",
                """
                Dear {{ guest | default: "guest" }},

                We look forward to welcoming you: {{ stay }}.

                You booked {{ booked_class }}, and we may be able to move you up to {{ better_classes }}.
                """
            ),
            SeePrice = "See today's price",
            LookingIsFree = "Looking costs nothing. Your booking stays as it is unless you accept.",
            UnsubscribeLink = "Unsubscribe from upgrade offers",
            ReceiptSubject = property => $"Your upgrade at {property} is confirmed",
            BookingLabel = "Booking",
            RoomLabel = "Your new room",
            StayLabel = "Stay",
            TotalLabel = "Upgrade fee",
            RejectedTitle = "We had to take back your upgrade",
            Rejected =
                "We are sorry: we cannot give you the upgrade after all. The fee is refunded in full, and your booking is not affected.",

            UpgradeTitle = "Upgrade your stay",
            YourBooking = "Your booking",
            InTotalFor = nights => $"in total for {nights}",
            PerNight = amount => $"{amount} a night",
            Saving = (amount, percent) => $"About {amount} ({percent}) less than booking it outright",
            Accept = (room, total) => $"Accept {room} for {total}",
            Terms = time =>
                $"We keep what you see for {time}. The room is not held until you accept. The fee is added to your bill, and refunded if you cancel.",
            TaxIncluded = "Prices include tax.",
            Decline = "No thank you, keep my booking",
            PriceLapsed = "That price is no longer valid, so nothing was bought or charged.",
            TakenFirst = room => $"We are sorry: another guest took the last {room} just before you. You have not been charged.",
            BookingChanged = "Your booking changed before we could upgrade it. You have not been charged.",

            NotFreeNow = "Not available just now",
            JoinStandby = total => $"Join the standby list for {total}",
            NameYourPrice = "Name your own price",
            BidLabel = (least, most) => $"Your offer for the whole stay, from {least} to {most}",
            SendBid = "Send my offer",
            BidOutOfRange = "We could not take that amount. Please choose one in the range shown.",
            RequestTerms = time => $"We decide by {time}. You pay only if you get the room, and can withdraw until then.",
            RequestTitle = "We have your request",
            Withdraw = "Withdraw my request",
            RequestLapsedTitle = "We could not upgrade you this time",
            RequestLapsed = "We could not grant your request for an upgrade. You have not been charged, and your booking is not affected.",

            PendingTitle = "We are confirming your upgrade",
            Pending = "This page will update by itself. You are charged only if the room is yours.",
            ConfirmedTitle = "Your upgrade is confirmed",
            PartlyUpgraded = "Your booking has changed, and the upgrade now covers only part of it. You pay only for that part.",
            AddedToBill = "This was added to your bill. There is nothing to pay now.",
            SeeYouSoon = "We look forward to welcoming you.",
            EndedTitle = "This offer has ended",
            Ended = "The booking it was made for is cancelled or over. We hope to welcome you another time.",
            DeclinedTitle = "Your booking stays as it is",
            Declined =
                "Thank you for letting us know. We will not write about this upgrade again. If you change your mind, ask at reception.",
            OffTitle = "No upgrade is available just now",
            Off = "Rooms come and go, so this link may work again before you arrive. You are also welcome to ask at reception.",
            UnknownTitle = "We do not know this link",
            Unknown = "Please open it again from your latest mail, or ask at reception. Nothing about your booking has changed.",
            UnsubscribeTitle = "Stop upgrade offers?",
            Unsubscribe = "Unsubscribe",
            UnsubscribedTitle = "You are unsubscribed",
            NoMoreOffers = "You will get no more mail from us about upgrades. Your booking is not affected.",
            LanguageLabel = "Language",
        };
}
