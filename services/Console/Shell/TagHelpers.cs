using Headroom.Charts;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Headroom.WebConsole.Shell;

[HtmlTargetElement("chart", TagStructure = TagStructure.WithoutEndTag)]
public sealed class ChartTagHelper : TagHelper
{
    public Chart Of { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.TagName = null;
        output.Content.SetHtmlContent(Of.ToHtml());
    }
}

public abstract class SpeakingTagHelper : TagHelper
{
    [ViewContext]
    public ViewContext View { get; set; } = null!;

    protected string Say(string text) => PropertyPage.KindOf(View).Say(text);
}

/// <summary>Lets a wide table scroll by itself, also from the keyboard.</summary>
public sealed class ScrollTagHelper : SpeakingTagHelper
{
    public string Label { get; set; } = "";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.TagName = "div";
        output.Attributes.Add("class", "scroll");
        output.Attributes.Add("role", "group");
        output.Attributes.Add("tabindex", "0");
        output.Attributes.Add("aria-label", Say(Label));
    }
}

/// <summary>Stands where there is nothing to show yet, and says what to do about it.</summary>
public sealed class EmptyTagHelper : SpeakingTagHelper
{
    public string Title { get; set; } = "";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.TagName = "p";
        output.Attributes.Add("class", "empty");
        output.PreContent.AppendHtml("<strong>").Append(Say(Title)).AppendHtml("</strong>");
    }
}

/// <summary>One figure with its name. The content is a remark below it.</summary>
public sealed class TileTagHelper : SpeakingTagHelper
{
    public string Label { get; set; } = "";

    public string Value { get; set; } = "";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.TagName = "div";
        output.Attributes.Add("class", "tile");
        output
            .PreContent.AppendHtml("<span>")
            .Append(Say(Label))
            .AppendHtml("</span><strong>")
            .Append(Value)
            .AppendHtml("</strong><small>");
        output.PostContent.AppendHtml("</small>");
    }
}
