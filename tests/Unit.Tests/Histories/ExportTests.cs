using Headroom.Histories;
using Headroom.Messages;
using Headroom.Simulation;
using static Headroom.Unit.Tests.Histories.Files;

namespace Headroom.Unit.Tests.Histories;

/// <summary>Made-up rows under the headers that other systems export.</summary>
public sealed class ExportTests
{
    [Theory]
    [InlineData("KRW", "240000 KRW", 120_000)]
    [InlineData("PHP", "\"4,500 PHP\"", 2_250)]
    [InlineData("IDR", "3.500.000 IDR", 1_750_000)]
    public void Booking_com_gives_the_price_of_the_whole_stay(string currency, string price, int rate)
    {
        var file = Open(
            $"""
            Book number;Guest name(s);Check-in;Check-out;Booked on;Status;Rooms;Persons;Price;Unit type;Cancellation date
            401;Ana Alves;20/11/2026;22/11/2026;2026-10-25 14:02:11;ok;1;2;{price};Sea View Room;
            402;Ben Haas;2026-11-20;2026-11-21;2026-10-25 15:00:00;cancelled_by_guest;0;1;;Courtyard Room;2026-10-26
            """,
            property: MadeUpHotel.Property with
            {
                Currency = currency,
            }
        );

        Assert.Equal(
            ["Booking.com", $"401 2026-11-20+2 SEA {rate} Confirmed Ana Alves", "402 2026-11-20+1 STD 0 Cancelled Ben Haas"],
            Describe(file)
        );
    }

    [Fact]
    public void Cloudbeds_has_several_rooms_in_a_cell_and_their_guest_is_written_to_once()
    {
        var file = Open(
            """
            Name,Email,Reservation Number,Check in Date,Check out Date,Room Type,Accommodation Total,Reservation Date,Source,Status,Cancelation Date
            Ana Alves,ana@guest.example,77,03/04/2027,05/04/2027,"Harbour Suite, Courtyard Room",800.00,14/02/2027,Website,Confirmed,
            """
        );

        Assert.Equal(
            ["Cloudbeds", "77 2027-04-03+2 STE 200 Confirmed Ana Alves", "77:2 2027-04-03+2 STD 200 Confirmed Ana Alves"],
            Describe(file)
        );
        Assert.Equal(["ana@guest.example", null], file.Survey.Sample.Select(row => row.Booking.Guest!.Email));
    }

    [Fact]
    public void Mews_has_times_and_consent_and_an_option_is_not_written_to()
    {
        var file = Open(
            """
            Number,Last name,First name,Email,Send marketing emails,Status,Created,Canceled,Arrival,Departure,Requested category,Segment,Average rate (nightly)
            1,Alves,Ana,a@guest.example,Yes,Started,14.02.2027 09:12,,03.04.2027 15:00,05.04.2027 11:00,Sea View Room,Leisure,180.5
            2,Haas,Ben,b@guest.example,No,Processed,14.02.2027 09:12,,01.03.2027 15:00,02.03.2027 11:00,Courtyard Room,Leisure,99
            3,Ito,Keiko,c@guest.example,Yes,Optional,14.02.2027 09:12,,01.05.2027 15:00,02.05.2027 11:00,Courtyard Room,Leisure,99
            """
        );

        Assert.Equal(
            [
                "Mews",
                "1 2027-04-03+2 SEA 180.5 CheckedIn Ana Alves",
                "2 2027-03-01+1 STD 99 CheckedOut Ben Haas",
                "3 2027-05-01+1 STD 99 Confirmed Keiko Ito",
            ],
            Describe(file)
        );
        Assert.Equal([true, false, false], file.Survey.Sample.Select(row => row.Booking.Guest!.MarketingConsent));
    }

    [Theory]
    [InlineData("26-AUG-26", "28-AUG-26")]
    [InlineData("26.08.26", "28.08.26")]
    [InlineData("08/26/26", "08/28/26")]
    public void OPERA_may_name_no_class_so_the_admin_is_asked(string arrival, string departure)
    {
        var text = $"""
            CONFIRMATION_NO,FULL_NAME,ARRIVAL,DEPARTURE,SHORT_RESV_STATUS,NO_OF_ROOMS,RATE_CODE,MARKET_CODE,EFFECTIVE_RATE_AMOUNT,CURRENCY_CODE
            9001,"Alves,Ana",{arrival},{departure},CXL,1,BAR,LEI,120,EUR
            """;
        var question = Assert.Single(Open(text).Survey.Questions);

        var file = Open(text, new FileLayout().With(question.Topic, question.Subject, "STD"));

        Assert.Equal(["OPERA", "9001 2026-08-26+2 STD 120 Cancelled Alves,Ana"], Describe(file));
    }

    [Fact]
    public void Any_other_shape_is_read_once_its_questions_are_answered()
    {
        const string Text = "Nr;Anreise;Abreise;Zimmer;Preis;Stand\n5;25.03.2027;27.03.2027;DZ;89,90;storniert";
        var asked = Open(Text).Survey.Questions;
        Assert.Equal(
            [Fields.Id, Fields.Arrival, Fields.Departure, Fields.Rate],
            asked.Where(each => each.StopsTheImport).Select(each => each.Subject)
        );

        var layout = new[] { Fields.Id, Fields.Arrival, Fields.Departure, Fields.Class, Fields.Rate, Fields.Status }
            .Zip(asked[0].Answers)
            .Aggregate(new FileLayout(), (soFar, each) => soFar.With(Topic.Column, each.First, each.Second.Value));
        Assert.Equal(["DZ", "storniert"], Open(Text, layout).Survey.Questions.Select(each => each.Subject));

        Assert.Equal(
            [null, "5 2027-03-25+2 STD 89.9 Cancelled "],
            Describe(Open(Text, layout.With(Topic.Class, "DZ", "STD").With(Topic.Status, "storniert", "cancelled")))
        );
    }

    [Fact]
    public void An_airlines_total_is_shared_among_passengers_and_flights()
    {
        var file = Open(
            "PNR,Flight date,Flight,Cabin,Passengers,Total\nX1,2027-03-05,SW101 + SW102,Economy,2,480",
            property: MadeUpAirline.Property
        );

        var booking = Assert.Single(file.Survey.Sample).Booking;
        Assert.Equal([new Leg("SW101", new(2027, 3, 5)), new Leg("SW102", new(2027, 3, 5))], booking.Legs);
        Assert.Equal(("Y", 120), (booking.Class, booking.Rate));
    }

    private static IEnumerable<string?> Describe(HistoryReader file) =>
        file.Rows()
            .Select(row =>
                row is BookingRow(_, var id, var booking)
                    ? FormattableString.Invariant(
                        $"{id} {booking.Arrival:O}+{booking.Trip().Length} {booking.Class} {booking.Rate:0.##} {booking.Status} {booking.Guest!.Name}"
                    )
                    : row.ToString()
            )
            .Prepend(file.Survey.Shape);
}
