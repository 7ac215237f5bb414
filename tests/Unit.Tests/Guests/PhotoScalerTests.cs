using Headroom.Upgrades.Photos;
using SkiaSharp;

namespace Headroom.Unit.Tests.Guests;

public sealed class PhotoScalerTests
{
    [Fact]
    public void A_phones_photo_comes_out_small_upright_and_without_its_notes()
    {
        // An Exif block that says "turn a quarter", with some text after it.
        byte[] exif = [.. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, 6, 0, 0, 0, 0, 0, 0, .. "taken at home"u8];
        byte[] upload =
        [
            0xFF,
            0xD8,
            0xFF,
            0xE1,
            0,
            (byte)(exif.Length + 2),
            .. exif,
            .. Picture(3_000, 2_000, SKEncodedImageFormat.Jpeg)[2..],
        ];

        var scaled = PhotoScaler.Scale(upload, isLogo: false)!;

        Assert.Equal((720, 1_080, "image/jpeg"), (scaled.Width, scaled.Height, scaled.ContentType));
        Assert.Equal(-1, scaled.Bytes.AsSpan().IndexOf("taken at home"u8));
    }

    [Fact]
    public void A_logo_keeps_its_transparency_and_is_never_enlarged()
    {
        using var logo = SKBitmap.Decode(PhotoScaler.Scale(Picture(100, 50, SKEncodedImageFormat.Webp), isLogo: true)!.Bytes);

        Assert.Equal((100, 0), (logo.Width, logo.GetPixel(0, 0).Alpha));
    }

    [Fact]
    public void What_is_no_picture_or_too_many_pixels_is_refused() =>
        Assert.All(
            [
                [],
                "<svg onload='x'/>"u8.ToArray(),
                [0xFF, 0xD8, 1, 2, 3],
                Picture(7_100, 7_100, SKEncodedImageFormat.Jpeg, SKColorType.Gray8),
            ],
            upload => Assert.Null(PhotoScaler.Scale(upload, isLogo: false))
        );

    private static byte[] Picture(int width, int height, SKEncodedImageFormat format, SKColorType colours = SKColorType.Rgba8888)
    {
        using var bitmap = new SKBitmap(width, height, colours, SKAlphaType.Premul);
        bitmap.Erase(SKColors.Transparent);
        using var encoded = bitmap.Encode(format, 80);
        return encoded.ToArray();
    }
}
