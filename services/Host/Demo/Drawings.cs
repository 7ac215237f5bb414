using SkiaSharp;

namespace Headroom.Host.Demo;

/// <summary>Pictures for the made-up hotel and airline, which have nothing to photograph.</summary>
internal static class Drawings
{
    private const int Width = 1_080,
        Height = 608,
        Floor = 500;

    /// <summary>A bed beside windows. The better the room, the more of them it has.</summary>
    /// <param name="windows">From 1 to 3. One looks on a garden, and more on the sea.</param>
    public static Stream Room(int windows) => Draw(Width, Height, (canvas, ink) =>
        {
            canvas.Clear(SKColor.Parse("#efe6d8"));
            canvas.DrawRect(0, Floor, Width, Height - Floor, ink("#c9a57c"));
            for (var window = 0; window < windows; window++)
            {
                var frame = SKRect.Create(Width - 230 - (window * 190), 70, 170, Floor - 70);
                canvas.Save();
                canvas.ClipRoundRect(
                    new SKRoundRect(SKRect.Create(frame.Left, frame.Top, frame.Width, frame.Height + 85), 85),
                    antialias: true
                );
                canvas.ClipRect(frame);
                canvas.DrawRect(frame, ink(windows == 3 ? "#f8d3ae" : "#cfe6ee"));
                canvas.DrawCircle(Width - 330, windows == 3 ? 310 : 190, 52, ink(windows == 3 ? "#ee9a5d" : "#fdf3cf"));
                canvas.DrawRect(0, 320, Width, 200, ink(windows == 1 ? "#8fb083" : "#3f8792"));
                canvas.DrawRect(0, 400, Width, 120, ink(windows == 1 ? "#6f9869" : "#2f6f7c"));
                canvas.Restore();
            }

            var bed = 250 + (40 * windows);
            canvas.DrawRoundRect(
                60,
                270,
                bed,
                200,
                26,
                26,
                ink(
                    windows == 3 ? "#17564f"
                    : windows == 2 ? "#4a6fa5"
                    : "#a98868"
                )
            );
            canvas.DrawRoundRect(80, 340, (bed / 2) - 28, 70, 22, 22, ink("#f3efe7"));
            canvas.DrawRoundRect(68 + (bed / 2), 340, (bed / 2) - 28, 70, 22, 22, ink("#f3efe7"));
            canvas.DrawRoundRect(44, 392, bed + 32, 150, 22, 22, ink("#ffffff"));
            canvas.DrawRect(44, 452, bed + 32, 52, ink("#d98a52"));
            canvas.DrawRect(58 + (bed / 2), 0, 4, 130, ink("#566063"));
            canvas.DrawArc(SKRect.Create(10 + (bed / 2), 120, 100, 100), 180, 180, useCenter: true, ink("#d9a441"));
        });

    /// <summary>Two wide seats under a row of windows.</summary>
    public static Stream Cabin() => Draw(Width, Height, (canvas, ink) =>
        {
            canvas.Clear(SKColor.Parse("#e9ecef"));
            canvas.DrawRect(0, Floor + 40, Width, Height, ink("#566063"));
            for (var left = 70; left < Width; left += 255)
            {
                canvas.DrawRoundRect(left, 60, 150, 210, 62, 62, ink("#9fcbe3"));
                canvas.DrawOval(left + 75, 200, 52, 16, ink("#ffffff"));
            }

            for (var left = 150; left < Width - 300; left += 470)
            {
                canvas.DrawRoundRect(left, 190, 100, 320, 40, 40, ink("#27466f"));
                canvas.DrawRoundRect(left + 70, 205, 46, 90, 22, 22, ink("#f3efe7"));
                canvas.DrawRoundRect(left + 20, 425, 300, 90, 36, 36, ink("#27466f"));
                canvas.DrawRoundRect(left + 60, 380, 200, 26, 13, 13, ink("#d98a52"));
                canvas.DrawRect(left + 90, 510, 150, 30, ink("#22292b"));
            }
        });

    public static Stream Logo() => Draw(160, 160, (canvas, ink) =>
        {
            canvas.DrawCircle(80, 80, 78, ink("#17564f"));
            canvas.DrawArc(SKRect.Create(44, 48, 72, 72), 180, 180, useCenter: true, ink("#f2b866"));
            canvas.DrawRoundRect(34, 94, 92, 8, 4, 4, ink("#ffffff"));
            canvas.DrawRoundRect(54, 112, 52, 8, 4, 4, ink("#ffffff"));
        });

    private static MemoryStream Draw(int width, int height, Action<SKCanvas, Func<string, SKPaint>> draw)
    {
        using var surface = SKSurface.Create(new SKImageInfo(width, height));
        using var paint = new SKPaint { IsAntialias = true };
        draw(surface.Canvas, colour =>
        {
            paint.Color = SKColor.Parse(colour);
            return paint;
        });
        using var image = surface.Snapshot();
        using var png = image.Encode();
        return new MemoryStream(png.ToArray());
    }
}
