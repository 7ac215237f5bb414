using SkiaSharp;

namespace Headroom.Upgrades.Photos;

internal sealed record ScaledPhoto(byte[] Bytes, string ContentType, int Width, int Height);

/// <summary>Redraws an upload small enough for a phone. That also drops whatever else the file held, such as where it was taken.</summary>
internal static class PhotoScaler
{
    public const int MaxBytes = 20 * 1024 * 1024;
    public const string Rule = "must be a JPEG, PNG or WebP picture of at most 50 megapixels.";

    private const long MaxPixels = 50_000_000;

    /// <param name="isLogo">A logo keeps its transparency.</param>
    /// <returns>Null if it is no such picture.</returns>
    public static ScaledPhoto? Scale(byte[] upload, bool isLogo)
    {
        // Only these three decoders ever see an upload.
        if (
            upload
            is not ([0xFF, 0xD8, ..] or [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [(byte)'R', (byte)'I', (byte)'F', (byte)'F', ..])
        )
        {
            return null;
        }

        using var data = SKData.CreateCopy(upload);
        using var codec = SKCodec.Create(data);
        if (codec is null || (long)codec.Info.Width * codec.Info.Height > MaxPixels)
        {
            return null;
        }

        // Unlike a bitmap, an image is turned upright as its camera says.
        using var original = SKImage.FromEncodedData(data);
        using var pixels = original?.ToRasterImage(ensurePixelData: true);
        if (pixels is null)
        {
            return null;
        }

        var (widest, tallest) = isLogo ? (480.0, 160.0) : (1_080.0, 1_080.0);
        var scale = Math.Min(1, Math.Min(widest / pixels.Width, tallest / pixels.Height));
        var (width, height) = (Math.Max(1, (int)(pixels.Width * scale)), Math.Max(1, (int)(pixels.Height * scale)));
        using var surface = SKSurface.Create(
            new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Premul, SKColorSpace.CreateSrgb())
        );
        surface.Canvas.Clear(isLogo ? SKColors.Transparent : SKColors.White);
        surface.Canvas.DrawImage(pixels, new SKRect(0, 0, width, height), new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
        using var scaled = surface.Snapshot();
        using var encoded = scaled.Encode(isLogo ? SKEncodedImageFormat.Png : SKEncodedImageFormat.Jpeg, quality: 78);
        return new ScaledPhoto(encoded.ToArray(), isLogo ? "image/png" : "image/jpeg", width, height);
    }
}
