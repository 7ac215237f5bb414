namespace Headroom.Upgrades.Wording;

internal sealed partial record Phrases
{
    public static Phrases Portuguese { get; } =
        new()
        {
            Culture = "pt-PT",
            DateFormat = "dddd, d 'de' MMMM 'de' yyyy",
            Nights = count => count == 1 ? "1 noite" : $"{count} noites",
            Minutes = count => count == 1 ? "1 minuto" : $"{count} minutos",
            Hours = count => $"{count} horas",
            NightsFrom = (nights, date) => $"{nights} a partir de {date}",
            Or = "ou",

            Invitation = new(
                "{{ property }}: {% if reminder %}o seu upgrade ainda está disponível{% else %}um upgrade para a sua estadia{% endif %}",
                "Aproveite ainda mais a sua estadia",
                """
                Olá{% if guest != blank %}, {{ guest }}{% endif %},

                Aguardamos a sua visita: {{ stay }}.

                Reservou a categoria {{ booked_class }} e talvez possamos propor-lhe {{ better_classes }}.
                """
            ),
            SeePrice = "Ver o preço de hoje",
            LookingIsFree = "Ver não custa nada. A sua reserva só muda se aceitar.",
            UnsubscribeLink = "Deixar de receber ofertas de upgrade",
            ReceiptSubject = property => $"{property}: o seu upgrade está confirmado",
            BookingLabel = "Reserva",
            RoomLabel = "O seu novo quarto",
            StayLabel = "Estadia",
            TotalLabel = "Suplemento",
            RejectedTitle = "Tivemos de anular o seu upgrade",
            Rejected =
                "Lamentamos: afinal não podemos fazer o upgrade. O suplemento é devolvido na totalidade e a sua reserva não é afetada.",

            UpgradeTitle = "Melhore a sua estadia",
            YourBooking = "A sua reserva",
            InTotalFor = nights => $"no total por {nights}",
            PerNight = amount => $"{amount} por noite",
            Saving = (amount, percent) => $"Cerca de {amount} ({percent}) menos do que ao reservar diretamente",
            Accept = (room, total) => $"Aceitar {room} por {total}",
            Terms = time =>
                $"Mantemos esta oferta durante {time}. O quarto só fica reservado quando aceitar. "
                + "O suplemento é adicionado à sua conta e devolvido se cancelar.",
            TaxIncluded = "Os preços incluem impostos.",
            Decline = "Não, prefiro manter a minha reserva",
            PriceLapsed = "Esse preço já não é válido, por isso nada foi comprado nem cobrado.",
            TakenFirst = room =>
                $"Lamentamos: outro hóspede acabou de ficar com o último quarto da categoria {room}. Nada lhe foi cobrado.",
            BookingChanged = "A sua reserva mudou antes de podermos fazer o upgrade. Nada lhe foi cobrado.",

            NotFreeNow = "Indisponível neste momento",
            JoinStandby = total => $"Entrar na lista de espera por {total}",
            NameYourPrice = "Proponha o seu preço",
            BidLabel = (least, most) => $"A sua oferta para toda a estadia, entre {least} e {most}",
            SendBid = "Enviar a minha oferta",
            BidOutOfRange = "Não foi possível aceitar esse valor. Escolha um dentro do intervalo indicado.",
            RequestTerms = time => $"Decidimos até {time}. Só paga se ficar com o quarto e pode desistir até lá.",
            RequestTitle = "Recebemos o seu pedido",
            Withdraw = "Retirar o meu pedido",
            RequestLapsedTitle = "Desta vez não foi possível fazer o upgrade",
            RequestLapsed = "Não conseguimos satisfazer o seu pedido de upgrade. Nada lhe foi cobrado e a sua reserva não é afetada.",

            PendingTitle = "Estamos a confirmar o seu upgrade",
            Pending = "Esta página atualiza-se sozinha. Só paga se o quarto for seu.",
            ConfirmedTitle = "O seu upgrade está confirmado",
            PartlyUpgraded = "A sua reserva mudou e o upgrade cobre agora apenas uma parte. Só paga essa parte.",
            AddedToBill = "Este valor foi adicionado à sua conta. Não tem de pagar nada agora.",
            SeeYouSoon = "Aguardamos a sua visita.",
            EndedTitle = "Esta oferta terminou",
            Ended = "A reserva a que se refere foi cancelada ou já terminou. Esperamos a sua visita noutra ocasião.",
            DeclinedTitle = "A sua reserva fica como está",
            Declined = "Agradecemos a sua resposta. Não voltaremos a escrever sobre este upgrade. Se mudar de ideias, pergunte na receção.",
            OffTitle = "Neste momento não há upgrades disponíveis",
            Off =
                "A disponibilidade vai mudando, por isso este link pode voltar a funcionar antes da sua chegada. Também pode perguntar na receção.",
            UnknownTitle = "Não reconhecemos este link",
            Unknown = "Abra-o de novo a partir do seu último e-mail ou pergunte na receção. A sua reserva não mudou.",
            UnsubscribeTitle = "Deixar de receber ofertas de upgrade?",
            Unsubscribe = "Cancelar a subscrição",
            UnsubscribedTitle = "A subscrição foi cancelada",
            NoMoreOffers = "Não receberá mais e-mails nossos sobre upgrades. A sua reserva não é afetada.",
            LanguageLabel = "Idioma",
        };
}
