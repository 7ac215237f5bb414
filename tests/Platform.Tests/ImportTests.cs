using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Headroom.ApiTypes;
using Headroom.Platform.Tests.Support;
using Microsoft.Playwright;

namespace Headroom.Platform.Tests;

public sealed class ImportTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    private const string Unclear = "Nr;Arrival;Nights;Room type;Rate\n7;05/03/2027;2;Double;89,90\n";

    [Fact]
    public async Task An_import_reports_its_bad_rows_feeds_the_forecast_sends_no_mail_and_changes_nothing_the_second_time()
    {
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { Classes = [new("STE", 5), new("STD", 30)] });
        await hotel.RunCampaignAsync();
        var rows =
            from index in Enumerable.Range(0, 2_500)
            let night = Hotel.Arrival.AddDays(-10 - (index / 10))
            let room = index % 10 == 0 ? "STE,240"
            : index == 2_101 ? "STD,-6.38"
            : "STD,80"
            select $"H{index},{night.AddDays(-2):O},{night:O},{night.AddDays(1):O},{room},checked_out,h@guest.example";
        var file = string.Join('\n', rows.Prepend("booking_id,booked_on,arrival,departure,class,rate,status,email"));

        var (trial, first, second) = (
            await ImportAsync(hotel, file, "?dryRun=true"),
            await ImportAsync(hotel, file),
            await ImportAsync(hotel, file)
        );

        Assert.Equal((2_500, 0, 1), (trial.Rows, trial.Created, trial.Rejected));
        Assert.Equal((JobState.Done, 2_499), (first.State, first.Created));
        Assert.Equal((2_103, "H2101", "rate"), first.Errors.Select(error => (error.Row, error.BookingId, error.Column)).Single());
        Assert.Equal((0, 0, 2_499), (second.Created, second.Changed, second.Unchanged));
        var forecast = (
            await platform.Api.GetAsync<ForecastView>($"{hotel.Path}/forecast?from={Hotel.Arrival:O}&to={Hotel.Arrival:O}")
        ).Nights[0];
        Assert.Equal([(240, 1), (80, 9)], forecast.Classes.Select(each => (each.Price, Math.Round(each.Demand))));
        Assert.Empty(await hotel.MailAsync());
        await hotel.AssertAllAgreesAsync();
    }

    [Theory]
    [InlineData("date,amount\n2027-03-01,5\n", "Which column holds booking_id?")]
    [InlineData("%PDF-1.7", "must be CSV, TSV or an Excel workbook")]
    [InlineData("id,arrival,nights,class,rate\n7,05/03/2027,2,STD,90", "5 March 2027 (day first) or 3 May 2027")]
    public async Task A_file_that_cannot_be_read_for_certain_is_refused_at_once(string file, string cause)
    {
        var hotel = await Hotel.OpenAsync(platform.Api);

        var reply = await platform.Api.Http.PostAsync($"{hotel.Path}/imports", new StringContent(file));

        Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        Assert.Contains(cause, (string?)JsonNode.Parse(await reply.Content.ReadAsStringAsync())!["detail"]);
    }

    [Fact]
    public async Task An_admin_answers_a_files_questions_sees_it_before_it_is_stored_and_is_not_asked_again()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        await using var admin = await Browser.SignedInAsync(platform.Api, hotel.Setup.Id);
        await admin.FollowAsync("Set-up");
        await admin.FollowAsync("Upload bookings");
        await admin
            .Field("Bookings, as CSV or Excel")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "export.csv",
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes(Unclear),
                }
            );
        await admin.PressAsync("Upload");
        await admin.ShowsAsync("Check your file");

        await admin.Field("Which column holds booking_id?").SelectOptionAsync("Nr");
        await admin.Page.GetByLabel("has '05/03/2027'").SelectOptionAsync("day_first");
        await admin.Field("Which class is 'Double'?").SelectOptionAsync("STD");
        await admin.PressAsync("Save the answers");
        await admin.SaysAsync("5 Mar 2027");
        await admin.UnfoldAsync("How it is read");
        await admin.ShowsAsync("Check your file");
        await admin.PressAsync("Read it this way");
        Assert.Equal([30, 30, 30], await hotel.AvailableAsync("STD"));

        await admin.PressAsync("Import 1 row");
        await admin.SaysAsync("1 new");
        Assert.Equal(1, (await ImportAsync(hotel, Unclear.Replace("7;05", "8;06"))).Created);
        Assert.Equal([29, 28, 29], await hotel.AvailableAsync("STD"));
    }

    [Fact]
    public async Task The_command_says_how_to_answer_and_takes_the_answers()
    {
        var hotel = await Hotel.OpenAsync(platform.Api);
        using var folder = new ScratchFolder();
        await File.WriteAllTextAsync(folder["export.csv"], Unclear);
        await File.WriteAllTextAsync(folder["layout.json"], """{"columns": {"booking_id": "Nr"}, "classes": {"Double": "STD"}}""");
        string[] import = ["import", folder["export.csv"], "--property", hotel.Setup.Id!, "--url", $"{platform.Visitor.BaseAddress}"];
        var key = new Dictionary<string, string> { ["HEADROOM_API_KEY"] = EmbeddedPlatform.AdminKey };

        await using var asked = ChildProcess.Headroom(import, key);
        Assert.Equal(1, await asked.ExitAsync());
        Assert.Contains("Answer with --date-order day_first | month_first", asked.Output);

        await using var answered = ChildProcess.Headroom([.. import, "--layout", folder["layout.json"], "--date-order", "day_first"], key);
        Assert.Equal(0, await answered.ExitAsync());
        Assert.Equal([29, 29, 30], await hotel.AvailableAsync("STD"));
    }

    private async Task<ImportView> ImportAsync(Hotel hotel, string file, string query = "")
    {
        var started = await platform.Api.PostAsync<ImportView>(
            $"{hotel.Path}/imports{query}",
            new MemoryStream(Encoding.UTF8.GetBytes(file))
        );
        await hotel.SettleAsync();
        return await platform.Api.GetAsync<ImportView>($"{hotel.Path}/imports/{started.Id}");
    }
}
