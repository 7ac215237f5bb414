namespace Headroom.Upgrades.Wording;

internal sealed partial record Phrases
{
    public static Phrases French { get; } =
        new()
        {
            Culture = "fr-FR",
            DateFormat = "dddd d MMMM yyyy",
            Nights = count => count == 1 ? "1 nuit" : $"{count} nuits",
            Minutes = count => count == 1 ? "1 minute" : $"{count} minutes",
            Hours = count => $"{count} heures",
            NightsFrom = (nights, date) => $"{nights} à partir du {date}",
            Or = "ou",

            Invitation = new(
                "{{ property }} : {% if reminder %}votre surclassement est toujours disponible{% else %}un surclassement pour votre séjour{% endif %}",
                "Profitez encore plus de votre séjour",
                """
                Bonjour{% if guest != blank %} {{ guest }}{% endif %},

                Nous avons hâte de vous accueillir : {{ stay }}.

                Vous avez réservé la catégorie {{ booked_class }}, et nous pourrions vous surclasser en {{ better_classes }}.
                """
            ),
            SeePrice = "Voir le prix du jour",
            LookingIsFree = "Regarder ne vous engage à rien. Votre réservation ne change que si vous acceptez.",
            UnsubscribeLink = "Ne plus recevoir d’offres de surclassement",
            ReceiptSubject = property => $"{property} : votre surclassement est confirmé",
            BookingLabel = "Réservation",
            RoomLabel = "Votre nouvelle chambre",
            StayLabel = "Séjour",
            TotalLabel = "Supplément",
            RejectedTitle = "Nous avons dû annuler votre surclassement",
            Rejected =
                "Nous sommes désolés : nous ne pouvons finalement pas vous surclasser. "
                + "Le supplément est intégralement remboursé et votre réservation n’est pas affectée.",

            UpgradeTitle = "Surclassez votre séjour",
            YourBooking = "Votre réservation",
            InTotalFor = nights => $"au total pour {nights}",
            PerNight = amount => $"{amount} par nuit",
            Saving = (amount, percent) => $"Environ {amount} ({percent}) de moins qu’en la réservant directement",
            Accept = (room, total) => $"Accepter {room} pour {total}",
            Terms = time =>
                $"Cette offre reste valable {time}. La chambre n’est retenue qu’une fois l’offre acceptée. "
                + "Le supplément est ajouté à votre note et remboursé en cas d’annulation.",
            TaxIncluded = "Les prix s’entendent taxes comprises.",
            Decline = "Non merci, je garde ma réservation",
            PriceLapsed = "Ce prix n’est plus valable. Rien n’a été acheté ni facturé.",
            TakenFirst = room =>
                $"Nous sommes désolés : un autre client vient de prendre la dernière chambre de la catégorie {room}. Rien ne vous a été facturé.",
            BookingChanged = "Votre réservation a changé avant le surclassement. Rien ne vous a été facturé.",

            NotFreeNow = "Indisponible pour le moment",
            JoinStandby = total => $"M’inscrire sur la liste d’attente pour {total}",
            NameYourPrice = "Proposez votre prix",
            BidLabel = (least, most) => $"Votre offre pour tout le séjour, entre {least} et {most}",
            SendBid = "Envoyer mon offre",
            BidOutOfRange = "Nous n’avons pas pu retenir ce montant. Choisissez-en un dans la fourchette indiquée.",
            RequestTerms = time =>
                $"Nous déciderons au plus tard le {time}. Vous ne payez que si vous obtenez la chambre, et pouvez retirer votre demande d’ici là.",
            RequestTitle = "Nous avons bien reçu votre demande",
            Withdraw = "Retirer ma demande",
            RequestLapsedTitle = "Nous n’avons pas pu vous surclasser cette fois",
            RequestLapsed =
                "Nous n’avons pas pu donner suite à votre demande de surclassement. "
                + "Rien ne vous a été facturé et votre réservation n’est pas affectée.",

            PendingTitle = "Nous confirmons votre surclassement",
            Pending = "Cette page va s’actualiser. Vous ne payez que si la chambre est à vous.",
            ConfirmedTitle = "Votre surclassement est confirmé",
            PartlyUpgraded = "Votre réservation a changé et le surclassement n’en couvre plus qu’une partie. Vous ne payez que celle-ci.",
            AddedToBill = "Ce montant a été ajouté à votre note. Vous n’avez rien à régler maintenant.",
            SeeYouSoon = "Nous avons hâte de vous accueillir.",
            EndedTitle = "Cette offre a pris fin",
            Ended = "La réservation concernée est annulée ou terminée. Nous espérons vous accueillir une autre fois.",
            DeclinedTitle = "Votre réservation reste inchangée",
            Declined =
                "Merci de nous avoir prévenus. Nous ne vous écrirons plus à ce sujet. Si vous changez d’avis, adressez-vous à la réception.",
            OffTitle = "Aucun surclassement n’est disponible pour le moment",
            Off =
                "Les disponibilités évoluent : ce lien peut fonctionner de nouveau avant votre arrivée. "
                + "Vous pouvez aussi vous adresser à la réception.",
            UnknownTitle = "Nous ne reconnaissons pas ce lien",
            Unknown =
                "Ouvrez-le de nouveau depuis votre dernier e-mail, ou adressez-vous à la réception. Votre réservation n’a pas changé.",
            UnsubscribeTitle = "Ne plus recevoir d’offres de surclassement ?",
            Unsubscribe = "Me désinscrire",
            UnsubscribedTitle = "Votre désinscription est confirmée",
            NoMoreOffers = "Vous ne recevrez plus de message de notre part sur les surclassements. Votre réservation n’est pas affectée.",
            LanguageLabel = "Langue",
        };
}
