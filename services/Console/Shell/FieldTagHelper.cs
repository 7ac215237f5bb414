using System.Globalization;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Headroom.WebConsole.Shell;

/// <summary>A labelled input with its hint and its error. Any other attribute goes to the input. Razor finds only public tag helpers.</summary>
[HtmlTargetElement("field", TagStructure = TagStructure.WithoutEndTag)]
public sealed class FieldTagHelper(IHtmlGenerator html) : TagHelper
{
    public ModelExpression For { get; set; } = null!;

    public string Label { get; set; } = "";

    public string? Hint { get; set; }

    /// <summary>An input's type, or <c>textarea</c>. Left out, it follows from the value's.</summary>
    public string? Type { get; set; }

    /// <summary>Makes it a list to choose from: each a value and its text.</summary>
    public IEnumerable<(string Value, string Text)>? Choices { get; set; }

    [ViewContext]
    public ViewContext View { get; set; } = null!;

    /// <summary>The errors that no field on the page has shown.</summary>
    internal static IEnumerable<string> OtherErrors(ViewContext view) =>
        from entry in view.ModelState
        where !view.HttpContext.Items.ContainsKey(ShownKey(entry.Key))
        from error in entry.Value!.Errors
        select entry.Key is "" ? error.ErrorMessage : $"The {entry.Key.Split('.')[^1]} {error.ErrorMessage}";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var kind = PropertyPage.KindOf(View);
        var isCheck = For.Metadata.ModelType == typeof(bool);
        var (input, id) = (Input(isCheck), TagBuilder.CreateSanitizedId(For.Name, "_"));
        var error = View.ModelState[For.Name] is { ValidationState: ModelValidationState.Invalid, Errors: [var first, ..] }
            ? $"This {first.ErrorMessage}"
            : null;
        View.HttpContext.Items[ShownKey(For.Name)] = true;
        input.MergeAttributes(output.Attributes.ToDictionary(each => each.Name, each => each.Value?.ToString()), replaceExisting: true);
        input.MergeAttribute("aria-describedby", $"{id}_notes");
        input.MergeAttribute("aria-invalid", error is null ? "false" : "true");

        var label = Element("label", kind.Say(Label), ("for", id));
        var notes = Element("div", null, ("id", $"{id}_notes"));
        notes.InnerHtml.AppendHtml(error is null ? HtmlString.Empty : Element("p", error, ("class", "error")));
        notes.InnerHtml.AppendHtml(Hint is null ? HtmlString.Empty : Element("small", kind.Say(Hint)));
        output.Reinitialize("div", TagMode.StartTagAndEndTag);
        output.Attributes.Add("class", isCheck ? "field tick" : "field");
        output.Content.AppendHtml(isCheck ? input : label).AppendHtml(isCheck ? label : input).AppendHtml(notes);
        if (isCheck)
        {
            // A browser sends nothing for an empty box, which would leave a default of true standing.
            output.Content.AppendHtml(html.GenerateHiddenForCheckbox(View, For.ModelExplorer, For.Name));
        }
    }

    private static string ShownKey(string name) => $"shown {name.ToUpperInvariant()}";

    private static TagBuilder Element(string name, string? text, params (string Name, string? Value)[] attributes)
    {
        var element = new TagBuilder(name);
        element.MergeAttributes(attributes.ToDictionary());
        element.InnerHtml.Append(text ?? "");
        return element;
    }

    private TagBuilder Input(bool isCheck)
    {
        var (type, format) = For.Metadata.UnderlyingOrModelType.Name switch
        {
            nameof(DateOnly) => ("date", "{0:yyyy-MM-dd}"),
            nameof(TimeOnly) => ("time", "{0:HH:mm}"),
            nameof(String) => ("text", null),
            _ => ("number", "{0:0.####}"),
        };
        return isCheck ? html.GenerateCheckBox(View, For.ModelExplorer, For.Name, null, null)
            : Choices is not null
                ? html.GenerateSelect(
                    View,
                    For.ModelExplorer,
                    null,
                    For.Name,
                    Choices.Select(each => new SelectListItem(each.Text, each.Value)),
                    false,
                    null
                )
            : Type == "textarea" ? html.GenerateTextArea(View, For.ModelExplorer, For.Name, 0, 0, null)
            : Type == "password" ? html.GeneratePassword(View, For.ModelExplorer, For.Name, null, null)
            : html.GenerateTextBox(
                View,
                For.ModelExplorer,
                For.Name,
                format is null ? For.Model : string.Format(CultureInfo.InvariantCulture, format, For.Model),
                null,
                new { type = Type ?? type }
            );
    }
}
