using System.Text;
using Headroom.Host;
using Npgsql;

namespace Headroom.Speed.Load;

internal static class Imports
{
    private const int Runs = 3;

    /// <summary>From the upload until the job is done, which is when inventory is right. Each run is into a new property.</summary>
    public static async Task RunAsync(Rig rig)
    {
        await rig.StartAsync();
        var setup = rig.Property is null ? rig.Hotel.Setup : await JsonFile.ReadPropertyAsync(rig.Property.FullName, rig.Cancellation);
        var file = rig.History is null ? rig.Hotel.History() : Repeated(await File.ReadAllLinesAsync(rig.History.FullName), rig.Scale);
        var header = Encoding.UTF8.GetString(file, 0, file.IndexOf((byte)'\n')).Trim().Split(',');
        for (var run = 1; run <= (rig.Scale == 1 ? Runs : 1); run++)
        {
            var path = $"/v1/properties/import-{run}";
            await rig.Api.PutAsync(path, setup, rig.Cancellation);
            var clock = Stopwatch.StartNew();
            var job = await rig.Api.PostAsync<ImportView>($"{path}/imports", new MemoryStream(file), rig.Cancellation);
            job = await rig.Api.ApplyAsync($"import-{run}", job, cancellation: rig.Cancellation);
            var own = clock.Elapsed;
            await rig.SettleAsync();

            var plain = await CopyAsync(rig, $"({string.Join(',', header.Select((_, index) => $"c{index} text"))})", "HEADER", file);
            var stored = await CopyAsync(
                rig,
                "(LIKE demand.bookings INCLUDING ALL)",
                "HEADER false",
                await ExportAsync(rig, $"import-{run}")
            );
            Console.WriteLine(
                $"import: {job.Created:N0} bookings in {own.TotalSeconds:F2} s; COPY of the file as text {plain.TotalSeconds:F3} s ({own / plain:F0} times), "
                    + $"of the stored rows with their indexes {stored.TotalSeconds:F3} s ({own / stored:F0} times); peak {rig.Usage().Megabytes} MB"
            );
        }
    }

    private static byte[] Repeated(string[] lines, int times) =>
        Encoding.UTF8.GetBytes(
            string.Join(
                '\n',
                Enumerable.Range(0, times).SelectMany(copy => lines.Skip(1).Select(line => $"{copy}-{line}")).Prepend(lines[0])
            )
        );

    private static async Task<byte[]> ExportAsync(Rig rig, string property)
    {
        await using var source = NpgsqlDataSource.Create(rig.Database);
        await using var connection = await source.OpenConnectionAsync();
        using var rows = await connection.BeginTextExportAsync(
            $"COPY (SELECT * FROM demand.bookings WHERE property_id = '{property}') TO STDOUT (FORMAT csv)"
        );
        return Encoding.UTF8.GetBytes(await rows.ReadToEndAsync());
    }

    private static async Task<TimeSpan> CopyAsync(Rig rig, string columns, string header, byte[] csv)
    {
        await rig.AskAsync($"DROP TABLE IF EXISTS copied; CREATE TABLE copied {columns}");
        await using var source = NpgsqlDataSource.Create(rig.Database);
        await using var connection = await source.OpenConnectionAsync();
        var (text, clock) = (Encoding.UTF8.GetString(csv), Stopwatch.StartNew());
        await using (var copy = await connection.BeginTextImportAsync($"COPY copied FROM STDIN (FORMAT csv, {header})"))
        {
            await copy.WriteAsync(text);
        }

        return clock.Elapsed;
    }
}
