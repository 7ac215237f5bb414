using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Headroom.WebConsole.Shell;

/// <summary>
/// A page is written in a hotel's words. For an airline, its own running text is put into theirs as it goes out.
/// Tags, code, and everything that comes from an expression, such as a name, pass unchanged.
/// </summary>
internal abstract partial class TradePage : Page
{
    private bool isInsideTag;

    public PropertyKind Kind => PropertyPage.KindOf(ViewContext);

    public override void WriteLiteral(string? value) =>
        base.WriteLiteral(Kind == PropertyKind.Hotel || value is null ? value : Pieces().Replace(value, Say));

    [GeneratedRegex("<code>[^<]*|[<>]|[^<>]+")]
    private static partial Regex Pieces();

    /// <summary>A tag with an expression in it arrives in several pieces.</summary>
    private string Say(Match piece)
    {
        isInsideTag = piece.Value is "<" || (isInsideTag && piece.Value is not ">");
        return isInsideTag || piece.Value[0] is '<' ? piece.Value : Kind.Say(piece.Value);
    }
}
