namespace Headroom.Upgrades.Wording;

internal sealed partial record Phrases
{
    public static Phrases Spanish { get; } =
        new()
        {
            Culture = "es-ES",
            DateFormat = "dddd d 'de' MMMM 'de' yyyy",
            Nights = count => count == 1 ? "1 noche" : $"{count} noches",
            Minutes = count => count == 1 ? "1 minuto" : $"{count} minutos",
            Hours = count => $"{count} horas",
            NightsFrom = (nights, date) => $"{nights} desde el {date}",
            Or = "o",

            Invitation = new(
                "{% if reminder %}Aún disponible: una{% else %}Una{% endif %} habitación mejor para su estancia en {{ property }}",
                "Disfrute aún más de su estancia",
                """
                Hola{% if guest != blank %}, {{ guest }}{% endif %}:

                Le esperamos con mucho gusto: {{ stay }}.

                Ha reservado {{ booked_class }} y quizá podamos ofrecerle {{ better_classes }}.
                """
            ),
            SeePrice = "Ver el precio de hoy",
            LookingIsFree = "Mirar no cuesta nada. Su reserva no cambia a menos que acepte.",
            UnsubscribeLink = "Dejar de recibir ofertas de mejora",
            ReceiptSubject = property => $"Su mejora en {property} está confirmada",
            BookingLabel = "Reserva",
            RoomLabel = "Su nueva habitación",
            StayLabel = "Estancia",
            TotalLabel = "Suplemento",
            RejectedTitle = "Hemos tenido que anular su mejora",
            Rejected =
                "Lo sentimos: finalmente no podemos ofrecerle la mejora. Le devolvemos el suplemento íntegro y su reserva no se ve afectada.",

            UpgradeTitle = "Mejore su estancia",
            YourBooking = "Su reserva",
            InTotalFor = nights => $"en total por {nights}",
            PerNight = amount => $"{amount} por noche",
            Saving = (amount, percent) => $"Unos {amount} ({percent}) menos que al reservarla directamente",
            Accept = (room, total) => $"Aceptar {room} por {total}",
            Terms = time =>
                $"Mantenemos esta oferta durante {time}. La habitación no se reserva hasta que acepte. "
                + "El suplemento se añade a su factura y se devuelve si cancela.",
            TaxIncluded = "Los precios incluyen impuestos.",
            Decline = "No, gracias: mantener mi reserva",
            PriceLapsed = "Ese precio ya no es válido, así que no se ha comprado ni cobrado nada.",
            TakenFirst = room =>
                $"Lo sentimos: otro huésped acaba de quedarse con la última habitación de la categoría {room}. No se le ha cobrado nada.",
            BookingChanged = "Su reserva cambió antes de que pudiéramos mejorarla. No se le ha cobrado nada.",

            NotFreeNow = "No disponible por ahora",
            JoinStandby = total => $"Entrar en la lista de espera por {total}",
            NameYourPrice = "Proponga su precio",
            BidLabel = (least, most) => $"Su oferta por toda la estancia, entre {least} y {most}",
            SendBid = "Enviar mi oferta",
            BidOutOfRange = "No hemos podido aceptar ese importe. Elija uno dentro del intervalo indicado.",
            RequestTerms = time =>
                $"Decidiremos a más tardar el {time}. Solo paga si obtiene la habitación y puede retirar su solicitud hasta entonces.",
            RequestTitle = "Hemos recibido su solicitud",
            Withdraw = "Retirar mi solicitud",
            RequestLapsedTitle = "Esta vez no hemos podido mejorar su habitación",
            RequestLapsed = "No hemos podido atender su solicitud de mejora. No se le ha cobrado nada y su reserva no se ve afectada.",

            PendingTitle = "Estamos confirmando su mejora",
            Pending = "Esta página se actualizará sola. Solo se le cobra si la habitación es suya.",
            ConfirmedTitle = "Su mejora está confirmada",
            PartlyUpgraded = "Su reserva ha cambiado y la mejora solo cubre una parte. Solo paga por esa parte.",
            AddedToBill = "Se ha añadido a su factura. No tiene que pagar nada ahora.",
            SeeYouSoon = "Le esperamos con mucho gusto.",
            EndedTitle = "Esta oferta ha terminado",
            Ended = "La reserva a la que corresponde se ha cancelado o ha finalizado. Esperamos recibirle en otra ocasión.",
            DeclinedTitle = "Su reserva se queda como está",
            Declined = "Gracias por avisarnos. No volveremos a escribirle sobre esta mejora. Si cambia de idea, pregunte en recepción.",
            OffTitle = "Ahora mismo no hay mejoras disponibles",
            Off =
                "La disponibilidad cambia, así que este enlace puede volver a funcionar antes de su llegada. También puede preguntar en recepción.",
            UnknownTitle = "No reconocemos este enlace",
            Unknown = "Ábralo de nuevo desde su último correo o pregunte en recepción. Su reserva no ha cambiado.",
            UnsubscribeTitle = "¿Dejar de recibir ofertas de mejora?",
            Unsubscribe = "Darme de baja",
            UnsubscribedTitle = "Se ha dado de baja",
            NoMoreOffers = "No recibirá más correos nuestros sobre mejoras. Su reserva no se ve afectada.",
            LanguageLabel = "Idioma",
        };
}
