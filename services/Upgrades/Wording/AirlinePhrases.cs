namespace Headroom.Upgrades.Wording;

/// <summary>What an airline says differently, in each language.</summary>
internal static class AirlinePhrases
{
    public static Phrases English { get; } =
        Phrases.English with
        {
            Nights = count => count == 1 ? "1 flight" : $"{count} flights",
            Party = (count, flights) => count == 1 ? $"1 passenger on {flights}" : $"{count} passengers on {flights}",
            Invitation = new(
                "{% if reminder %}Still available: an{% else %}An{% endif %} upgrade for your flight with {{ property }}",
                "Fly in a little more comfort",
                """
                Dear {{ passenger | default: "passenger" }},

                We look forward to welcoming you on board:
                {{ flights }}

                You booked {{ booked_cabin }}, and we may have {% if passengers > 1 -%}
                seats for all of you{% else %}a seat for you{% endif %} in {{ better_cabins }}.
                """
            ),
            ReceiptSubject = property => $"Your upgrade with {property} is confirmed",
            RoomLabel = "Your new cabin",
            StayLabel = "Flights",
            UpgradeTitle = "Upgrade your flight",
            PerNight = amount => $"{amount} a seat on each flight",
            Terms = time =>
                $"We keep what you see for {time}. No seat is held until you accept. The fee is added to your booking, and refunded if you cancel.",
            TakenFirst = cabin => $"We are sorry: the last seats in {cabin} were taken just before you. You have not been charged.",
            BidLabel = (least, most) => $"Your offer for all passengers and flights, from {least} to {most}",
            RequestTerms = time => $"We decide by {time}. You pay only if you get the seats, and can withdraw until then.",
            Pending = "This page will update by itself. You are charged only if the seats are yours.",
            AddedToBill = "This was added to your booking. There is nothing to pay now.",
            SeeYouSoon = "We look forward to welcoming you on board.",
            Declined =
                "Thank you for letting us know. We will not write about this upgrade again. If you change your mind, ask at check-in.",
            Off =
                "Seats come and go, so this link may work again until shortly before your flight. You are also welcome to ask at check-in.",
            Unknown = "Please open it again from your latest mail, or ask at check-in. Nothing about your booking has changed.",
        };

    public static Phrases Spanish { get; } =
        Phrases.Spanish with
        {
            Nights = count => count == 1 ? "1 vuelo" : $"{count} vuelos",
            Party = (count, flights) => count == 1 ? $"1 pasajero en {flights}" : $"{count} pasajeros en {flights}",
            Invitation = new(
                "{% if reminder %}Aún disponible: una{% else %}Una{% endif %} cabina mejor para su vuelo con {{ property }}",
                "Vuele con más comodidad",
                """
                Hola{% if passenger != blank %}, {{ passenger }}{% endif %}:

                Le esperamos a bordo:
                {{ flights }}

                Ha reservado {{ booked_cabin }} y quizá tengamos {% if passengers > 1 -%}
                asientos para todos{% else %}un asiento para usted{% endif %} en {{ better_cabins }}.
                """
            ),
            ReceiptSubject = property => $"Su mejora con {property} está confirmada",
            RoomLabel = "Su nueva cabina",
            StayLabel = "Vuelos",
            UpgradeTitle = "Mejore su vuelo",
            PerNight = amount => $"{amount} por asiento y vuelo",
            Terms = time =>
                $"Mantenemos esta oferta durante {time}. Ningún asiento se reserva hasta que acepte. "
                + "El suplemento se añade a su reserva y se devuelve si cancela.",
            TakenFirst = cabin => $"Lo sentimos: acaban de ocuparse los últimos asientos de {cabin}. No se le ha cobrado nada.",
            BidLabel = (least, most) => $"Su oferta por todos los pasajeros y vuelos, entre {least} y {most}",
            RequestTerms = time =>
                $"Decidiremos a más tardar el {time}. Solo paga si obtiene los asientos y puede retirar su solicitud hasta entonces.",
            RequestLapsedTitle = "Esta vez no hemos podido mejorar su cabina",
            Pending = "Esta página se actualizará sola. Solo se le cobra si los asientos son suyos.",
            AddedToBill = "Se ha añadido a su reserva. No tiene que pagar nada ahora.",
            SeeYouSoon = "Le esperamos a bordo.",
            Declined = "Gracias por avisarnos. No volveremos a escribirle sobre esta mejora. Si cambia de idea, pregunte al facturar.",
            Off =
                "La disponibilidad cambia, así que este enlace puede volver a funcionar hasta poco antes de su vuelo. "
                + "También puede preguntar al facturar.",
            Unknown = "Ábralo de nuevo desde su último correo o pregunte al facturar. Su reserva no ha cambiado.",
        };

    public static Phrases French { get; } =
        Phrases.French with
        {
            Nights = count => count == 1 ? "1 vol" : $"{count} vols",
            Party = (count, flights) => count == 1 ? $"1 passager sur {flights}" : $"{count} passagers sur {flights}",
            Invitation = new(
                "{{ property }} : {% if reminder %}votre surclassement est toujours disponible{% else %}un surclassement pour votre vol{% endif %}",
                "Voyagez plus confortablement",
                """
                Bonjour{% if passenger != blank %} {{ passenger }}{% endif %},

                Nous avons hâte de vous accueillir à bord :
                {{ flights }}

                Vous avez réservé en {{ booked_cabin }}, et nous pourrions vous proposer {% if passengers > 1 -%}
                des sièges pour tous{% else %}un siège{% endif %} en {{ better_cabins }}.
                """
            ),
            RoomLabel = "Votre nouvelle cabine",
            StayLabel = "Vols",
            UpgradeTitle = "Surclassez votre vol",
            PerNight = amount => $"{amount} par siège et par vol",
            Terms = time =>
                $"Cette offre reste valable {time}. Aucun siège n’est retenu avant votre accord. "
                + "Le supplément est ajouté à votre réservation et remboursé en cas d’annulation.",
            TakenFirst = cabin => $"Nous sommes désolés : les derniers sièges en {cabin} viennent d’être pris. Rien ne vous a été facturé.",
            BidLabel = (least, most) => $"Votre offre pour tous les passagers et tous les vols, entre {least} et {most}",
            RequestTerms = time =>
                $"Nous déciderons au plus tard le {time}. Vous ne payez que si vous obtenez les sièges, et pouvez retirer votre demande d’ici là.",
            Pending = "Cette page va s’actualiser. Vous ne payez que si les sièges sont à vous.",
            AddedToBill = "Ce montant a été ajouté à votre réservation. Vous n’avez rien à régler maintenant.",
            SeeYouSoon = "Nous avons hâte de vous accueillir à bord.",
            Declined =
                "Merci de nous avoir prévenus. Nous ne vous écrirons plus à ce sujet. Si vous changez d’avis, demandez à l’enregistrement.",
            Off =
                "Les disponibilités évoluent : ce lien peut fonctionner de nouveau jusqu’à peu avant votre vol. "
                + "Vous pouvez aussi demander à l’enregistrement.",
            Unknown = "Ouvrez-le de nouveau depuis votre dernier e-mail, ou demandez à l’enregistrement. Votre réservation n’a pas changé.",
        };

    public static Phrases German { get; } =
        Phrases.German with
        {
            Nights = count => count == 1 ? "1 Flug" : $"{count} Flügen",
            Party = (count, flights) => count == 1 ? $"1 Passagier auf {flights}" : $"{count} Passagiere auf {flights}",
            Invitation = new(
                "{{ property }}: {% if reminder %}Ihr Upgrade ist noch verfügbar{% else %}ein Upgrade für Ihren Flug{% endif %}",
                "Fliegen Sie bequemer",
                """
                Guten Tag{% if passenger != blank %} {{ passenger }}{% endif %},

                wir freuen uns, Sie an Bord zu begrüßen:
                {{ flights }}

                Sie haben {{ booked_cabin }} gebucht. Vielleicht haben wir {% if passengers > 1 -%}
                Sitze für Sie alle{% else %}einen Sitz für Sie{% endif %} in {{ better_cabins }}.
                """
            ),
            RoomLabel = "Ihre neue Kabine",
            StayLabel = "Flüge",
            UpgradeTitle = "Ein Upgrade für Ihren Flug",
            PerNight = amount => $"{amount} pro Sitz und Flug",
            Terms = time =>
                $"Dieses Angebot gilt {time}. Die Sitze sind erst reserviert, wenn Sie annehmen. "
                + "Der Aufpreis wird Ihrer Buchung hinzugefügt und bei Stornierung erstattet.",
            TakenFirst = cabin => $"Es tut uns leid: Die letzten Sitze in {cabin} wurden soeben vergeben. Ihnen wurde nichts berechnet.",
            BidLabel = (least, most) => $"Ihr Gebot für alle Passagiere und Flüge, von {least} bis {most}",
            RequestTerms = time =>
                $"Wir entscheiden bis {time}. Sie zahlen nur, wenn Sie die Sitze erhalten, und können bis dahin zurückziehen.",
            Pending = "Diese Seite aktualisiert sich von selbst. Sie zahlen nur, wenn Sie die Sitze erhalten.",
            AddedToBill = "Der Betrag wurde Ihrer Buchung hinzugefügt. Sie müssen jetzt nichts bezahlen.",
            SeeYouSoon = "Wir freuen uns, Sie an Bord zu begrüßen.",
            Declined =
                "Danke für Ihre Antwort. Wir schreiben Ihnen zu diesem Upgrade nicht mehr. "
                + "Falls Sie es sich anders überlegen, fragen Sie beim Check-in.",
            Off =
                "Die Belegung ändert sich laufend, daher kann dieser Link bis kurz vor Ihrem Flug wieder gelten. Fragen Sie gern auch beim Check-in.",
            Unknown =
                "Bitte öffnen Sie ihn erneut aus Ihrer letzten E-Mail oder fragen Sie beim Check-in. An Ihrer Buchung hat sich nichts geändert.",
        };

    public static Phrases Portuguese { get; } =
        Phrases.Portuguese with
        {
            Nights = count => count == 1 ? "1 voo" : $"{count} voos",
            Party = (count, flights) => count == 1 ? $"1 passageiro em {flights}" : $"{count} passageiros em {flights}",
            Invitation = new(
                "{{ property }}: {% if reminder %}o seu upgrade ainda está disponível{% else %}um upgrade para o seu voo{% endif %}",
                "Voe com mais conforto",
                """
                Olá{% if passenger != blank %}, {{ passenger }}{% endif %},

                Esperamos por si a bordo:
                {{ flights }}

                Reservou {{ booked_cabin }} e talvez tenhamos {% if passengers > 1 -%}
                lugares para todos{% else %}um lugar para si{% endif %} em {{ better_cabins }}.
                """
            ),
            RoomLabel = "A sua nova cabine",
            StayLabel = "Voos",
            UpgradeTitle = "Melhore o seu voo",
            PerNight = amount => $"{amount} por lugar e por voo",
            Terms = time =>
                $"Mantemos esta oferta durante {time}. Nenhum lugar fica reservado até aceitar. "
                + "O suplemento é adicionado à sua reserva e devolvido se cancelar.",
            TakenFirst = cabin => $"Lamentamos: os últimos lugares em {cabin} acabaram de ser ocupados. Nada lhe foi cobrado.",
            BidLabel = (least, most) => $"A sua oferta para todos os passageiros e voos, entre {least} e {most}",
            RequestTerms = time => $"Decidimos até {time}. Só paga se ficar com os lugares e pode desistir até lá.",
            Pending = "Esta página atualiza-se sozinha. Só paga se os lugares forem seus.",
            AddedToBill = "Este valor foi adicionado à sua reserva. Não tem de pagar nada agora.",
            SeeYouSoon = "Esperamos por si a bordo.",
            Declined =
                "Agradecemos a sua resposta. Não voltaremos a escrever sobre este upgrade. Se mudar de ideias, pergunte no check-in.",
            Off =
                "A disponibilidade vai mudando, por isso este link pode voltar a funcionar até pouco antes do seu voo. "
                + "Também pode perguntar no check-in.",
            Unknown = "Abra-o de novo a partir do seu último e-mail ou pergunte no check-in. A sua reserva não mudou.",
        };
}
