using Headroom.ApiTypes;
using Headroom.Domain;

namespace Headroom.Host.Demo;

internal static class DemoReport
{
    public static void Write(TextWriter output, Scenario scenario, ReplayFigures figures, Audit audit)
    {
        var refunds = audit.Charges.Where(charge => charge.Amount < 0).ToList();
        var charges = audit.Charges.Except(refunds).ToList();
        var outcomes =
            $"{Visits(Visit.Bought)} bought, {Visits(Visit.Declined)} declined, {Visits(Visit.LinkWasOff)} had no offer, "
            + $"{Visits(Visit.Refused)} refused";
        output.WriteLine(
            $"""

            {scenario.Property.Name}
              Rows left out    {scenario.History.Rejected.Count:N0}
              Booking reports  {figures.BookingReports:N0}
              Mails            {figures.Mails:N0}
              Links opened     {figures.Visits.Values.Sum():N0}: {outcomes}
              Charges          {charges.Count:N0}, {Sum(charges.Sum(charge => charge.Amount))}
              Refunds          {refunds.Count:N0}, {Sum(refunds.Sum(refund => refund.Amount))}
              Lists            {Listed(PurchaserList.Premium)} premium, {Listed(PurchaserList.Linked)} holding a live link, {Listed(
                PurchaserList.Waiting
            )} waiting
            """
        );
        output.WriteLine(
            audit.Differences.Count == 0
                ? $"Inventory, lists and ledger agree with all {audit.Bookings.Count:N0} bookings, over {audit.Nights:N0} days."
                : $"Inventory, lists and ledger DO NOT agree:\n  {string.Join("\n  ", audit.Differences.Take(20))}"
        );

        int Visits(Visit outcome) => figures.Visits.GetValueOrDefault(outcome);

        string Listed(PurchaserList list) => $"{audit.Purchasers.Count(purchaser => purchaser.List == list):N0}";

        Money Sum(decimal amount) => new(amount, Currency.Of(scenario.Property.Currency));
    }

    public static void Invite(TextWriter output, Uri address, Uri console, PropertySetup property, string key) =>
        output.WriteLine(
            $"""

            Open a mail and buy an upgrade:  {address}mailbox
            Open the console as its admin:   {console}

            Browse the API:                  {address}reference
            Or read the ledger through it:
              curl -H 'Authorization: Bearer {key}' {address}v1/properties/{property.Id}/charges

            Ctrl-C stops everything and removes the demo's data.
            """
        );
}
