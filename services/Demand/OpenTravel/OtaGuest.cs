using System.Xml.Linq;

namespace Headroom.Demand.OpenTravel;

internal static class OtaGuest
{
    private static readonly string[] CustomerPath = ["Profiles", "ProfileInfo", "Profile", "Customer"];

    /// <summary>The primary guest, or the booker where only they have an address.</summary>
    /// <returns>Null if it names nobody.</returns>
    public static Guest? Of(XElement reservation)
    {
        var primary = reservation
            .Find("ResGuests", "ResGuest")
            .OrderByDescending(guest => Flag(guest.Attr("PrimaryIndicator")) == true)
            .FirstOrDefault()
            .First(CustomerPath);
        var booker = reservation.First("ResGlobalInfo").First(CustomerPath);
        var customer = primary.First("Email").Text() is null && booker.First("Email").Text() is not null ? booker : primary ?? booker;
        if (customer is null)
        {
            return null;
        }

        var name = $"{customer.First("PersonName", "GivenName").Text()} {customer.First("PersonName", "Surname").Text()}".Trim();
        var email = customer.First("Email");

        // The room is taken whatever the address is, so a bad one costs the mail and not the booking.
        return new Guest(
            EmailAddress.IsValid(email.Text()) ? email.Text() : null,
            name is "" ? null : name,
            customer.Attr("Language"),
            customer.Find("Telephone").FirstOrDefault(phone => phone.Attr("PhoneTechType") == "5").Attr("PhoneNumber"),
            Consent(customer.Parent, email),
            customer.First("CustLoyalty").Attr("LoyalLevel")
        );
    }

    /// <summary>Any no outweighs a yes.</summary>
    private static bool? Consent(XElement? profile, XElement? email)
    {
        bool?[] answers =
        [
            Flag(profile.Attr("ShareAllOptOutInd")) == true ? false : null,
            Flag(email.Attr("ShareMarketInd")) ?? Flag(profile.Attr("ShareAllMarketInd")),
            email.Attr("Remark")?.Split(':') is ["newsletter", var answer] ? Flag(answer) : null,
        ];
        return answers.Min();
    }

    private static bool? Flag(string? text) =>
        text?.ToUpperInvariant() switch
        {
            "YES" or "TRUE" or "1" => true,
            "NO" or "FALSE" or "0" => false,
            _ => null,
        };
}
