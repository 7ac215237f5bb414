namespace Headroom.Upgrades.Wording;

internal sealed partial record Phrases
{
    public static Phrases German { get; } =
        new()
        {
            Culture = "de-DE",
            DateFormat = "dddd, d. MMMM yyyy",
            Nights = count => count == 1 ? "1 Nacht" : $"{count} Nächte",
            Minutes = count => count == 1 ? "1 Minute" : $"{count} Minuten",
            Hours = count => $"{count} Stunden",
            NightsFrom = (nights, date) => $"{nights} ab {date}",
            Or = "oder",

            Invitation = new(
                "{{ property }}: {% if reminder %}Ihr Upgrade ist noch verfügbar{% else %}ein Upgrade für Ihren Aufenthalt{% endif %}",
                "Machen Sie mehr aus Ihrem Aufenthalt",
                """
                Guten Tag{% if guest != blank %} {{ guest }}{% endif %},

                wir freuen uns auf Ihren Besuch: {{ stay }}.

                Sie haben die Kategorie {{ booked_class }} gebucht. Vielleicht können wir Ihnen ein Upgrade auf {{ better_classes }} anbieten.
                """
            ),
            SeePrice = "Heutigen Preis ansehen",
            LookingIsFree = "Ansehen kostet nichts. Ihre Buchung ändert sich nur, wenn Sie annehmen.",
            UnsubscribeLink = "Upgrade-Angebote abbestellen",
            ReceiptSubject = property => $"{property}: Ihr Upgrade ist bestätigt",
            BookingLabel = "Buchung",
            RoomLabel = "Ihr neues Zimmer",
            StayLabel = "Aufenthalt",
            TotalLabel = "Aufpreis",
            RejectedTitle = "Wir mussten Ihr Upgrade zurücknehmen",
            Rejected =
                "Es tut uns leid: Wir können Ihnen das Upgrade doch nicht geben. "
                + "Der Aufpreis wird voll erstattet, und Ihre Buchung ist davon nicht betroffen.",

            UpgradeTitle = "Ein Upgrade für Ihren Aufenthalt",
            YourBooking = "Ihre Buchung",
            InTotalFor = nights => $"insgesamt für {nights}",
            PerNight = amount => $"{amount} pro Nacht",
            Saving = (amount, percent) => $"Etwa {amount} ({percent}) weniger als bei direkter Buchung",
            Accept = (room, total) => $"{room} für {total} zahlungspflichtig buchen",
            Terms = time =>
                $"Dieses Angebot gilt {time}. Das Zimmer ist erst reserviert, wenn Sie annehmen. "
                + "Der Aufpreis kommt auf Ihre Rechnung und wird bei Stornierung erstattet.",
            TaxIncluded = "Die Preise enthalten die Steuern.",
            Decline = "Nein danke, Buchung beibehalten",
            PriceLapsed = "Dieser Preis gilt nicht mehr. Es wurde nichts gebucht oder berechnet.",
            TakenFirst = room =>
                $"Es tut uns leid: Ein anderer Gast hat soeben das letzte Zimmer der Kategorie {room} gebucht. Ihnen wurde nichts berechnet.",
            BookingChanged = "Ihre Buchung hat sich vor dem Upgrade geändert. Ihnen wurde nichts berechnet.",

            NotFreeNow = "Zurzeit nicht verfügbar",
            JoinStandby = total => $"Für {total} auf die Warteliste",
            NameYourPrice = "Eigenen Preis vorschlagen",
            BidLabel = (least, most) => $"Ihr Gebot für den ganzen Aufenthalt, von {least} bis {most}",
            SendBid = "Gebot senden",
            BidOutOfRange = "Diesen Betrag konnten wir nicht annehmen. Bitte wählen Sie einen im angegebenen Bereich.",
            RequestTerms = time =>
                $"Wir entscheiden bis {time}. Sie zahlen nur, wenn Sie das Zimmer erhalten, und können bis dahin zurückziehen.",
            RequestTitle = "Wir haben Ihre Anfrage erhalten",
            Withdraw = "Anfrage zurückziehen",
            RequestLapsedTitle = "Diesmal war leider kein Upgrade möglich",
            RequestLapsed =
                "Wir konnten Ihre Anfrage nicht erfüllen. Ihnen wurde nichts berechnet, und Ihre Buchung ist davon nicht betroffen.",

            PendingTitle = "Wir bestätigen Ihr Upgrade",
            Pending = "Diese Seite aktualisiert sich von selbst. Sie zahlen nur, wenn Sie das Zimmer erhalten.",
            ConfirmedTitle = "Ihr Upgrade ist bestätigt",
            PartlyUpgraded =
                "Ihre Buchung hat sich geändert, und das Upgrade gilt nur noch für einen Teil davon. Sie zahlen nur diesen Teil.",
            AddedToBill = "Der Betrag wurde auf Ihre Rechnung gesetzt. Sie müssen jetzt nichts bezahlen.",
            SeeYouSoon = "Wir freuen uns auf Ihren Besuch.",
            EndedTitle = "Dieses Angebot ist beendet",
            Ended = "Die zugehörige Buchung ist storniert oder abgeschlossen. Wir hoffen, Sie ein anderes Mal begrüßen zu dürfen.",
            DeclinedTitle = "Ihre Buchung bleibt, wie sie ist",
            Declined =
                "Danke für Ihre Antwort. Wir schreiben Ihnen zu diesem Upgrade nicht mehr. "
                + "Falls Sie es sich anders überlegen, fragen Sie an der Rezeption.",
            OffTitle = "Zurzeit ist kein Upgrade verfügbar",
            Off =
                "Die Belegung ändert sich laufend, daher kann dieser Link vor Ihrer Anreise wieder gelten. Fragen Sie gern auch an der Rezeption.",
            UnknownTitle = "Diesen Link kennen wir nicht",
            Unknown =
                "Bitte öffnen Sie ihn erneut aus Ihrer letzten E-Mail oder fragen Sie an der Rezeption. An Ihrer Buchung hat sich nichts geändert.",
            UnsubscribeTitle = "Upgrade-Angebote abbestellen?",
            Unsubscribe = "Abbestellen",
            UnsubscribedTitle = "Sie sind abgemeldet",
            NoMoreOffers = "Sie erhalten von uns keine E-Mails zu Upgrades mehr. Ihre Buchung ist davon nicht betroffen.",
            LanguageLabel = "Sprache",
        };
}
