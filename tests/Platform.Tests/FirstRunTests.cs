using System.Text;
using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Histories;
using Headroom.Host.Client;
using Headroom.Host.Demo;
using Headroom.Platform.Tests.Support;
using Headroom.Simulation;
using Microsoft.Playwright;

namespace Headroom.Platform.Tests;

/// <summary>The admin's journey, from an empty install to a running campaign, with no call to the API.</summary>
public sealed class FirstRunTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private static readonly DateOnly Today = DateOnly.FromDateTime(Hotel.Start.Date);

    [Fact]
    public async Task An_admin_gets_from_an_empty_install_to_a_running_campaign_a_team_and_a_key()
    {
        await platform.Api.SetClockAsync(Hotel.Start);
        await using var admin = await Browser.StartAsync();

        await BecomeTheFirstAdminAsync(admin);
        await DescribeTheHotelAsync(admin);
        await AddPicturesAsync(admin);
        await UploadAndBacktestAsync(admin);
        await StartACampaignAsync(admin);
        await GiveAccessAsync(admin);
        await TryTheHotelsNameAgainAsync(admin);

        var campaign = Assert.Single(await platform.Api.ListAsync<CampaignSettings>("/v1/properties/hotel-simoes/campaigns"));
        Assert.Equal((CampaignState.Running, 0.1, new TimeOnly(21, 0)), (campaign.State, campaign.ControlShare, campaign.QuietHours?.From));
        Assert.Contains(await platform.Api.ListAsync<MailReply>("/v1/sandbox/mail"), mail =>
            mail.Subject.EndsWith("Hotel Simões", StringComparison.Ordinal)
        );
    }

    private static FilePayload File(string name, Stream content) =>
        new()
        {
            Name = name,
            MimeType = "application/octet-stream",
            Buffer = ((MemoryStream)content).ToArray(),
        };

    private async Task BecomeTheFirstAdminAsync(Browser admin)
    {
        await admin.OpenAsync(platform.Visitor.BaseAddress!);
        await admin.FillAsync(("Set-up code", "guessed"), ("Your e-mail address", "admin@hotel.example"), ("Password", Staff.Password));
        await admin.PressAsync("Create my account");
        await admin.SaysAsync("is not the one that Headroom printed");
        await admin.ShowsAsync("Welcome to Headroom");

        await admin.OpenAsync(platform.WayIn!);
        await admin.FillAsync(("Your e-mail address", "admin@hotel.example"), ("Password", "too short"));
        await admin.PressAsync("Create my account");
        await admin.SaysAsync("needs at least 12 characters");
        await admin.FillAsync(("Password", Staff.Password));
        await admin.PressAsync("Create my account");
    }

    private static async Task DescribeTheHotelAsync(Browser admin)
    {
        await admin.ShowsAsync("Describe your hotel");
        await admin.FillAsync(("Hotel name", "Hotel Simões"));
        await admin.Field("Time zone").SelectOptionAsync("Europe/Lisbon");
        foreach (
            var (row, (name, code, rooms)) in new[]
            {
                ("Sea View", "SEA", "16"),
                ("Suite", "STE", "6"),
                ("Standard", "S T D", "38"),
            }.Index()
        )
        {
            await admin.Field("Name").Nth(row).FillAsync(name);
            await admin.Field("Code").Nth(row).FillAsync(code);
            await admin.Field("Rooms").Nth(row).FillAsync(rooms);
        }

        await admin.PressAsync("Save and continue");
        await admin.SaysAsync("This must be 1 to 64 letters");
        await admin.ShowsAsync("Describe your hotel");
        await admin.Field("Code").Nth(2).FillAsync("STD");
        await admin.PressAsync("Move up");
        await Assertions.Expect(admin.Field("Name").First).ToHaveValueAsync("Suite");
        await admin.PressAsync("Save and continue");
        await admin.ShowsAsync("Set-up");

        foreach (var page in new[] { "Overview", "Calendar", "Campaigns", "Desk", "Guests", "Set-up" })
        {
            await admin.FollowAsync(page);
            await admin.ShowsAsync(page);
        }
    }

    private static async Task AddPicturesAsync(Browser admin)
    {
        await admin.FollowAsync("Add photos");
        await admin.FillAsync(("Description", "A corner suite with a terrace."));
        await admin.Field("Photo").First.SetInputFilesAsync(File("notes.jpg", new MemoryStream("no picture"u8.ToArray())));
        await admin.PressAsync("Save");
        await admin.SaysAsync("The picture must be a JPEG, PNG or WebP");
        await admin.Field("Photo").First.SetInputFilesAsync(File("suite.png", Drawings.Room(3)));
        await admin.PressAsync("Save");
        await admin.SaysAsync("Suite is saved.");
        await admin.Field("Picture").SetInputFilesAsync(File("logo.png", Drawings.Logo()));
        await admin.Page.GetByRole(AriaRole.Button, new() { Name = "Save" }).Last.ClickAsync();
        await admin.SaysAsync("The logo is saved.");
        await admin.ShowsAsync("Photos and descriptions");
        await admin.FollowAsync("Done");
        await admin.SaysAsync("1 of 2 better classes have both");
    }

    private static async Task UploadAndBacktestAsync(Browser admin)
    {
        using var history = new StringWriter();
        HistoryWriter.Write(history, new Timeline(MadeUpHotel.History(Today.AddDays(-45), Today.AddDays(20), seed: 1)).AsOf(Today));
        await history.WriteLineAsync("BAD,1,2027-01-01,2027-02-30,2027-03-02,,STD,100");
        await admin.FollowAsync("Upload bookings");
        await admin
            .Field("Bookings, as CSV or Excel")
            .SetInputFilesAsync(File("bookings.csv", new MemoryStream(Encoding.UTF8.GetBytes(history.ToString()))));
        await admin.PressAsync("Upload");
        await admin.PressAsync("Import");
        await admin.SaysAsync("Your bookings are in");
        await admin.SaysAsync("'2027-02-30' must be a date");
        await admin.ShowsAsync("Booking history");

        await admin.FollowAsync("Continue");
        await admin.FollowAsync("Run a backtest");
        await admin.FillAsync(("First arrival", $"{Today.AddDays(-14):O}"));
        await admin.PressAsync("Start the backtest");
        await admin.SaysAsync("Guest response is simulated");
        await admin.ShowsAsync("Backtest");
        await admin.FollowAsync("Open the full report");
        await admin.ShowsAsync("Backtest of Hotel Simões");
        await admin.Page.GoBackAsync();
        await admin.FollowAsync("Set-up");
    }

    private async Task StartACampaignAsync(Browser admin)
    {
        await admin.FollowAsync("Create a campaign");
        await admin.ShowsAsync("New campaign");
        await admin.PressAsync("Start the campaign");
        await admin.SaysAsync("The campaign is running.");
        await platform.Api.SetClockAsync(Hotel.Start);
        await admin.Page.ReloadAsync();
        await admin.SaysAsync("recommend");
        await admin.ShowsAsync("Upgrade offers");
    }

    private async Task TryTheHotelsNameAgainAsync(Browser admin)
    {
        await admin.OpenAsync(new Uri(platform.Visitor.BaseAddress!, "/new-property"));
        await admin.FillAsync(("Hotel name", "hotel simões"), ("Name", "Standard"), ("Code", "STD"), ("Rooms", "10"));
        await admin.Field("Time zone").SelectOptionAsync("Europe/Lisbon");
        await admin.PressAsync("Save and continue");
        await admin.SaysAsync("is in use");
        Assert.Single(await platform.Api.ListAsync<PropertySetup>("/v1/properties"));
    }

    private async Task GiveAccessAsync(Browser admin)
    {
        await admin.FollowAsync("People");
        await admin.FillAsync(("E-mail address", "desk@hotel.example"));
        await admin.PressAsync("Create invitation");
        await admin.SaysAsync("Send this link to desk@hotel.example");
        await admin.ShowsAsync("People");
        await admin.FollowAsync("desk@hotel.example");
        await admin.ShowsAsync("desk@hotel.example");
        await admin.Page.GetByLabel("Revenue manager").CheckAsync();
        await admin.PressAsync("Save");
        await admin.SaysAsync("Revenue manager", within: "table");

        await admin.FollowAsync("API keys");
        await admin.FillAsync(("Name", "front-office"));
        await admin.PressAsync("Create key");
        using var office = new PlatformClient(platform.Visitor.BaseAddress!, await admin.Page.Locator(".secret").InnerTextAsync());
        await admin.ShowsAsync("API keys");
        Assert.NotEmpty(await office.ListAsync<BookingReply>("/v1/properties/hotel-simoes/bookings"));
        await admin.UnfoldAsync("Revoke");
        await admin.PressAsync("Revoke front-office");
        await admin.SaysAsync("no longer works");

        await admin.FollowAsync("Audit log");
        await admin.ShowsAsync("Audit log");
        await Assert.AllAsync(
            [
                "Became the first admin",
                "Saved the property",
                "Imported bookings",
                "Saved a campaign",
                "Invited as desk",
                "Created a key",
                "Revoked a key",
            ],
            action => admin.SaysAsync($"admin@hotel.example{action}")
        );
        await admin.FollowAsync("Hotel Simões");
        await admin.ShowsAsync("Properties");
    }
}
