using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class OpenTravelTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private const string Card = "4000000000000002";
    private static readonly XNamespace Ota = "http://www.opentravel.org/OTA/2003/05";

    [Fact]
    public async Task A_reservation_of_several_rooms_is_made_changed_and_cancelled_in_any_order_and_its_card_is_kept_nowhere()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.RunCampaignAsync();
        var made = Notification(Reservation("Commit", hour: 1, Room("STD", units: 2), Room("ste")));

        var reply = await SendAsync(hotel, made);
        Assert.Equal((Ota + "OTA_HotelResNotifRS", "echo-1"), (reply.Name, (string?)reply.Attribute("EchoToken")));
        Assert.NotNull(reply.Element(Ota + "Success"));
        Assert.Equal((28, 4), ((await hotel.AvailableAsync("STD"))[0], (await hotel.AvailableAsync("STE"))[0]));
        Assert.Equal(120.5m, (decimal)(await platform.Api.GetAsync<JsonNode>($"{hotel.Path}/bookings/R1:3"))["rate"]!);
        Assert.Contains("Guten Tag Ana Alves", Assert.Single(await hotel.MailAsync()).Text);

        await SendAsync(hotel, Notification(Reservation("Modify", hour: 2, Room("STD"))));
        await SendAsync(hotel, made);
        Assert.Equal((29, 5), ((await hotel.AvailableAsync("STD"))[0], (await hotel.AvailableAsync("STE"))[0]));

        await SendAsync(hotel, Notification(Reservation("Cancel", hour: 4)));
        await SendAsync(hotel, Notification(Reservation("Modify", hour: 3, Room("STD", units: 4))));
        Assert.Equal([30, 30, 30], await hotel.AvailableAsync("STD"));
        Assert.Empty(await platform.TablesMatchingAsync(Card));
    }

    [Fact]
    public async Task Dropping_an_upgraded_room_refunds_it_and_does_not_pass_its_fee_to_the_next()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await hotel.RunCampaignAsync();
        await SendAsync(hotel, Notification(Reservation("Commit", hour: 1, Room("STD"), Room("STE"))));
        var offer = Assert.Single(await hotel.OffersAsync("R1"));
        await hotel.DecisionAsync(await hotel.AcceptAsync("R1", offer.Quote));

        await SendAsync(hotel, Notification(Reservation("Modify", hour: 2, Room("STE"))));

        Assert.Equal([offer.Total, -offer.Total], await hotel.ChargesAsync());
        Assert.Equal([4, 4, 5], await hotel.AvailableAsync("STE"));
    }

    [Fact]
    public async Task A_retrieval_is_acknowledged_with_what_was_recorded_and_a_warning_for_the_rest()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var list = Reservation("Reserved", 1, Room("STD")) + Reservation("Reserved", 1, Room("XXL")).Replace("R1", "R2");

        var reply = await SendAsync(
            hotel,
            $"""<OTA_ResRetrieveRS xmlns="{Ota}"><Success/><ReservationsList>{list}</ReservationsList></OTA_ResRetrieveRS>"""
        );

        Assert.Equal(Ota + "OTA_NotifReportRQ", reply.Name);
        Assert.Equal("R1", (string?)reply.Descendants(Ota + "UniqueID").Single().Attribute("ID"));
        Assert.Equal(
            "R2",
            (string?)reply.Descendants(Ota + "Warning").Single(each => each.Value.Contains("STE, STD")).Attribute("RecordID")
        );
        Assert.Equal(BookingStatus.Confirmed, (await hotel.BookingAsync("R1")).Status);
    }

    [Fact]
    public async Task A_SOAP_request_gets_a_SOAP_reply_whose_errors_rule_out_success()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var inDollars = Notification(Reservation("Commit", 1, Room("STD").Replace("EUR", "USD")));

        var reply = await SendAsync(
            hotel,
            $"""<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>{inDollars}</s:Body></s:Envelope>"""
        );

        Assert.Equal("Envelope", reply.Name.LocalName);
        Assert.Contains("currency, EUR", reply.Descendants(Ota + "Error").Single().Value);
        Assert.Empty(reply.Descendants(Ota + "Success"));
    }

    [Fact]
    public async Task A_change_that_names_no_guest_and_drops_the_first_room_leaves_the_guest_within_reach()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await SendAsync(hotel, Notification(Reservation("Commit", hour: 1, Room("STE"), Room("STD"))));
        await SendAsync(hotel, Notification(Reservation("Modify", hour: 2, Room("STD")).Replace("ResGuests", "Unused")));
        await hotel.RunCampaignAsync();

        var mail = Assert.Single(await hotel.MailAsync());
        Assert.Equal(("R1:2", "ana@guest.example"), (mail.BookingId, mail.To));
    }

    [Fact]
    public async Task A_change_and_a_cancellation_may_come_as_messages_of_their_own()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        var made = Reservation("Commit", hour: 1, Room("STD")).Replace("LastModifyDateTime", "Unused");
        var change = Reservation("Modify", hour: 2, Room("STE")).Replace("HotelReservation", "HotelResModify");

        // The booking is sent after its change was written.
        await SendAsync(hotel, Notification(made).Replace("EchoToken", "TimeStamp=\"2027-03-01T03:00:00Z\" EchoToken"));
        var changed = await SendAsync(
            hotel,
            $"<OTA_HotelResModifyNotifRQ><HotelResModifies>{change}</HotelResModifies></OTA_HotelResModifyNotifRQ>"
        );
        Assert.Equal((Ota + "OTA_HotelResModifyNotifRS", "STE"), (changed.Name, (await hotel.BookingAsync("R1")).Class));
        Assert.Equal(["Success", "HotelResModifies"], changed.Elements().Select(each => each.Name.LocalName));

        await SendAsync(hotel, """<OTA_CancelRQ CancelType="Initiate"><UniqueID Type="14" ID="R1"/></OTA_CancelRQ>""");
        Assert.Equal(BookingStatus.Confirmed, (await hotel.BookingAsync("R1")).Status);
        var cancelled = await SendAsync(hotel, """<OTA_CancelRQ CancelType="Commit"><UniqueID Type="14" ID="R1"/></OTA_CancelRQ>""");
        Assert.Equal((Ota + "OTA_CancelRS", "Cancelled"), (cancelled.Name, (string?)cancelled.Attribute("Status")));
        Assert.Equal([5, 5, 5], await hotel.AvailableAsync("STE"));
    }

    [Theory]
    [InlineData("<Profile>", """<Profile ShareAllOptOutInd="true" ShareAllMarketInd="Yes">""", "guest.marketingConsent", "false")]
    [InlineData("<Profile>", """<Profile ShareAllMarketInd="no">""", "guest.marketingConsent", "false")]
    [InlineData("<Email>", """<Email Remark="newsletter:yes">""", "guest.marketingConsent", "true")]
    [InlineData(
        @"(?s)<ResGuests><ResGuest>(.*)</ResGuest></ResGuests>",
        "<ResGlobalInfo>$1</ResGlobalInfo>",
        "guest.email",
        "ana@guest.example"
    )]
    [InlineData("<TimeSpan.*", """<RoomRates><RoomRate EffectiveDate="2027-03-05"/></RoomRates>""", "departure", "2027-03-06")]
    [InlineData(
        "<HotelReservations>",
        "<POS><Source><BookingChannel><CompanyName>Web</CompanyName></BookingChannel></Source></POS>$0",
        "channel",
        "Web"
    )]
    public async Task A_field_is_read_from_each_place_that_senders_put_it(string usual, string instead, string field, string expected)
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await SendAsync(hotel, Regex.Replace(Notification(Reservation("Commit", hour: 1, Room("STD"))), usual, instead));

        var booking = await platform.Api.GetAsync<JsonNode>($"{hotel.Path}/bookings/R1");
        Assert.Equal(expected, $"{field.Split('.').Aggregate(booking, (node, name) => node[name]!)}");
    }

    [Theory]
    [InlineData("""<!DOCTYPE a [<!ENTITY b "c">]><OTA_HotelResNotifRQ>&b;</OTA_HotelResNotifRQ>""", "has a DTD")]
    [InlineData("<OTA_HotelResNotifRQ>\n<Open>", "line 2")]
    [InlineData("<OTA_PingRQ/>", "must be an OTA_HotelResNotifRQ")]
    public async Task A_message_that_cannot_be_read_is_refused_in_OpenTravels_form(string message, string cause) =>
        Assert.Contains(
            cause,
            (await SendAsync(await Hotel.OpenAsync(platform.Api), message, HttpStatusCode.BadRequest))
                .Descendants(Ota + "Error")
                .Single()
                .Value
        );

    private static string Notification(string reservation) =>
        $"""<OTA_HotelResNotifRQ xmlns="{Ota}" EchoToken="echo-1" Version="1.000"><HotelReservations>{reservation}</HotelReservations></OTA_HotelResNotifRQ>""";

    private static string Reservation(string status, int hour, params string[] rooms) =>
        $"""
            <HotelReservation ResStatus="{status}" CreateDateTime="2027-02-01T09:00:00Z" LastModifyDateTime="2027-03-01T0{hour}:00:00Z">
              <UniqueID Type="14" ID="R1"/>
              <RoomStays>{string.Concat(rooms)}</RoomStays>
              <ResGuests><ResGuest><Profiles><ProfileInfo><Profile><Customer Language="de">
                <PersonName><GivenName>Ana</GivenName><Surname>Alves</Surname></PersonName><Email>ana@guest.example</Email>
              </Customer></Profile></ProfileInfo></Profiles></ResGuest></ResGuests>
            </HotelReservation>
            """;

    private static string Room(string code, int units = 1) =>
        $"""
            <RoomStay>
              <RoomTypes><RoomType RoomTypeCode="{code}" NumberOfUnits="{units}"/></RoomTypes>
              <TimeSpan Start="2027-03-05" End="2027-03-07"/>
              <Guarantee><GuaranteesAccepted><GuaranteeAccepted><PaymentCard CardNumber="{Card}"/></GuaranteeAccepted></GuaranteesAccepted></Guarantee>
              <Total AmountAfterTax="{24100 * units}" DecimalPlaces="2" CurrencyCode="EUR"/>
            </RoomStay>
            """;

    private async Task<XElement> SendAsync(Hotel hotel, string message, HttpStatusCode expected = HttpStatusCode.OK)
    {
        var reply = await platform.Api.Http.PostAsync($"{hotel.Path}/ota", new StringContent(message, Encoding.UTF8, "application/xml"));
        Assert.Equal(expected, reply.StatusCode);
        Assert.Equal(message.Contains("Envelope") ? "text/xml" : "application/xml", reply.Content.Headers.ContentType?.MediaType);
        return XElement.Parse(await reply.Content.ReadAsStringAsync());
    }
}
