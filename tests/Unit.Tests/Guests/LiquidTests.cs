using Headroom.Domain;
using Headroom.Messages;
using Headroom.Upgrades.Invitations;
using Headroom.Upgrades.Properties;

namespace Headroom.Unit.Tests.Guests;

public sealed class LiquidTests
{
    private static readonly Property Hotel = new()
    {
        Id = "inn",
        Details = new(
            "inn",
            1,
            "The Inn",
            PropertyKind.Hotel,
            "UTC",
            "EUR",
            Selling.Nested,
            default,
            default,
            [new("STE", "Suite", null, null), new("STD", "Standard", null, null)]
        ),
    };

    [Fact]
    public void Every_language_has_a_built_in_invitation_that_passes_the_same_checks() => Assert.All(Languages.Names.Keys, language =>
        {
            var invitation = Invitation.Sample(Hotel, language, new(2027, 3, 1));
            var template = invitation.Voice.Says.Invitation;

            Assert.Equal(language, invitation.Voice.Language);
            Assert.Empty(invitation.Validate(template));
            Assert.NotEqual(invitation.Write(template, "").Subject, (invitation with { IsReminder = true }).Write(template, "").Subject);
        });

    [Theory]
    [InlineData("{% if reminder %}{{ price }}{% endif %} Hello", "does not exist")]
    [InlineData("{% for n in (1..999999999) %}x{% endfor %}", "The tags are")]
    [InlineData("{% include 'secrets' %}", "The tags are")]
    [InlineData("{{ (1..999999999) }}", "range")]
    [InlineData("{{ guest | replace: 'a', guest }}", "the filter 'replace'")]
    [InlineData("{% if guest %}never closed", "is not Liquid")]
    [InlineData("{% comment %}nothing{% endcomment %}", "comes out empty")]
    public void A_template_that_is_wrong_or_could_run_away_is_refused_with_the_cause(string source, string cause) =>
        Assert.Contains(cause, Liquid.Check(source, 500, Invitation.Sample(Hotel, "en", new(2027, 3, 1)).Fields()));
}
