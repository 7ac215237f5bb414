using System.Security.Cryptography;
using System.Text;
using Headroom.Upgrades.Wording;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Headroom.Upgrades.GuestPages;

/// <summary>A page that shows a guest's data or has a token in its address: never cached, indexed, framed or named to another site.</summary>
internal abstract class PrivatePage : PageModel
{
    /// <summary>Inlined, so that a phone shows the page after one request.</summary>
    public static readonly string Styles = typeof(PrivatePage).Assembly.ReadText("Guest.css");

    private static readonly string ContentPolicy =
        $"default-src 'none'; style-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Styles)))}'; "
        + "img-src 'self' data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public Voice Voice { get; protected set; } = Voice.For(PropertyKind.Hotel);

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        Response.Headers.CacheControl = "no-store";
        Response.Headers.ContentSecurityPolicy = ContentPolicy;
        Response.Headers.XContentTypeOptions = "nosniff";
        Response.Headers["Referrer-Policy"] = "no-referrer";
        Response.Headers["X-Robots-Tag"] = "noindex";
    }
}
