using System.Net;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Host.Demo;
using Headroom.Messages;
using Headroom.Platform.Tests.Support;

namespace Headroom.Platform.Tests;

public sealed class GuestPageTests(EmbeddedPlatform platform) : IClassFixture<EmbeddedPlatform>
{
    [Theory]
    [InlineData("en", "Upgrade your stay", "2 nights from Friday 5 March 2027", "€2,000.00", "€1,000.00 a night")]
    [InlineData("es-ES", "Mejore su estancia", "2 noches desde el viernes 5 de marzo de 2027", "2.000,00 €", "por noche")]
    [InlineData("fra", "Surclassez votre séjour", "2 nuits à partir du vendredi 5 mars 2027", "2 000,00 €", "par nuit")]
    [InlineData("DE", "Ein Upgrade für Ihren Aufenthalt", "2 Nächte ab Freitag, 5. März 2027", "2.000,00 €", "Terrasse")]
    [InlineData("pt_BR", "Melhore a sua estadia", "2 noites a partir de sexta-feira, 5 de março de 2027", "€ 2.000,00", "A terrace")]
    public async Task Mail_page_and_receipt_speak_the_guests_language(
        string language,
        string heading,
        string stay,
        string total,
        string more
    )
    {
        var (hotel, link) = await MailedAsync(language);
        await using var guest = await Browser.StartAsync();

        await guest.OpenAsync(link);
        await guest.ShowsAsync(heading);
        await Assert.AllAsync([stay, total, more, "50"], text => guest.SaysAsync(text));
        await guest.Page.Locator("form[data-total] button").ClickAsync();
        await guest.SaysAsync(total, within: "section.card:not(:has(form))");

        Assert.Contains(stay, Assert.Single(await hotel.MailAsync()).Text);
        Assert.Contains(stay, Assert.Single(await hotel.MailAsync("receipt")).Text);
    }

    [Fact]
    public async Task It_needs_no_script_or_cookie_is_small_and_keeps_a_chosen_language_through_the_purchase()
    {
        var (hotel, link) = await MailedAsync("en");
        var reply = await platform.Visitor.GetAsync(link);
        Assert.InRange((await reply.Content.ReadAsByteArrayAsync()).Length, 1, 8_000);
        Assert.False(reply.Headers.Contains("Set-Cookie"));

        await using var guest = await Browser.StartAsync(scripts: false);
        await guest.OpenAsync(link);
        await guest.FollowAsync("Deutsch");
        await guest.PressAsync("Suite für");
        await guest.SaysAsync("Ihr Upgrade ist bestätigt");

        Assert.Equal([2_000], await hotel.ChargesAsync());
    }

    [Fact]
    public async Task The_mail_and_the_other_pages_are_sound_and_a_replaced_photo_is_gone()
    {
        var (hotel, link) = await MailedAsync("en");
        await using var guest = await Browser.StartAsync();
        await guest.Page.SetContentAsync(Assert.Single(await hotel.MailAsync()).Html);
        await guest.ShowsAsync("Make a little more of your stay");
        await guest.OpenAsync($"{link}/unsubscribe");
        await guest.ShowsAsync("Stop upgrade offers?");
        await guest.OpenAsync($"{link}x");
        await guest.ShowsAsync("We do not know this link");
        await guest.OpenAsync(link);
        await guest.PressAsync("No thank you");
        await guest.ShowsAsync("Your booking stays as it is");

        var photo = (await platform.Api.ListAsync<PhotoView>($"{hotel.Path}/photos")).Single(each => each.Class == "STE");
        Assert.Equal("image/jpeg", (await platform.Visitor.GetAsync(photo.Url)).Content.Headers.ContentType?.MediaType);
        await platform.Api.PutAsync($"{hotel.Path}/classes/STE/photo", Drawings.Room(2));
        Assert.Equal(HttpStatusCode.NotFound, (await platform.Visitor.GetAsync(photo.Url)).StatusCode);
    }

    private async Task<(Hotel Hotel, Uri Link)> MailedAsync(string language)
    {
        var suite = new ClassSetup(
            "STE",
            20,
            "Suite",
            2_100,
            Description: "A terrace over the harbour.",
            Translations: new Dictionary<string, ClassText> { ["de"] = new(Description: "Eine Terrasse über dem Hafen.") }
        );
        var hotel = await Hotel.OpenAsync(platform.Api, change: setup => setup with { Classes = [suite, setup.Classes[1]] });
        await platform.Api.PutAsync($"{hotel.Path}/logo", Drawings.Logo());
        await platform.Api.PutAsync($"{hotel.Path}/classes/STE/photo", Drawings.Room(3));
        await platform.Api.PutAsync($"{hotel.Path}/classes/STD/photo", Drawings.Room(1));
        await hotel.BookAsync("a", booking => booking with { Guest = booking.Guest! with { Language = language } });
        await hotel.RunCampaignAsync(new { state = "running", feeList = new[] { 1_000 } });
        return (hotel, GuestBrowser.LinkIn(Assert.Single(await hotel.MailAsync()).Text));
    }
}
