using System.Text.Encodings.Web;
using Fluid;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Wording;

namespace Headroom.Upgrades.Mail;

/// <summary>What a mail says. All of it is plain text, which one layout puts into the property's dress.</summary>
internal sealed record Letter(Voice Voice, string Subject, string Heading, string Message)
{
    private static readonly IFluidTemplate Html = new FluidParser().Parse(typeof(Letter).Assembly.ReadText("Letter.html.liquid"));
    private static readonly IFluidTemplate Text = new FluidParser().Parse(typeof(Letter).Assembly.ReadText("Letter.text.liquid"));

    public PhotoView? Photo { get; init; }

    /// <summary>Each a label and its value.</summary>
    public IReadOnlyList<string[]> Facts { get; init; } = [];

    /// <summary>The guest's page, for an invitation.</summary>
    public string? Link { get; init; }

    public static string UnsubscribeUrl(string link) => $"{link}/unsubscribe";

    public MailPreview Render(Property property, PlatformSettings platform)
    {
        var paragraphs = Message
            .ReplaceLineEndings("\n")
            .Split("\n\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var fields = new TemplateContext()
            .SetValue("language", Voice.Language)
            .SetValue("property", property.Details.Name)
            .SetValue("logo", Address(property.PhotoOf(null)))
            .SetValue("photo", Address(Photo))
            .SetValue("subject", Subject)
            .SetValue("heading", Heading)
            .SetValue("paragraphs", Array.ConvertAll(paragraphs, paragraph => paragraph.Split('\n')))
            .SetValue("facts", Facts)
            .SetValue("link", Link ?? "")
            .SetValue("button", Voice.Says.SeePrice)
            .SetValue("note", Voice.Says.LookingIsFree)
            .SetValue("unsubscribe", Link is null ? "" : UnsubscribeUrl(Link))
            .SetValue("unsubscribe_label", Voice.Says.UnsubscribeLink);
        return new MailPreview(Subject, Text.Render(fields), Html.Render(fields, HtmlEncoder.Default));

        string Address(PhotoView? photo) => photo is null ? "" : platform.Link(photo.Url);
    }
}
