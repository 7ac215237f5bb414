using Headroom.Histories;

namespace Headroom.Demand.Imports;

/// <summary>A piece of an uploaded file. It is in the database so that any replica can run the import, and only until that ends.</summary>
internal sealed record ImportChunk(Guid ImportId, int Number, byte[] Bytes);

/// <summary>An admin's answers, kept for the next file with the same columns.</summary>
internal sealed record SavedLayout(string PropertyId, string Kind)
{
    public required FileLayout Layout { get; set; }
}

internal static class ImportFiles
{
    private const int ChunkSize = 1024 * 1024;

    public static FileStream NewScratchFile() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 65_536, FileOptions.DeleteOnClose);

    /// <summary>A chunk at a time, so that memory stays flat.</summary>
    public static async Task StoreAsync(this DemandDb db, Guid importId, Stream file, CancellationToken cancellation)
    {
        file.Position = 0;
        for (var number = 0; file.Position < file.Length; number++)
        {
            var bytes = new byte[Math.Min(ChunkSize, file.Length - file.Position)];
            await file.ReadExactlyAsync(bytes, cancellation);
            db.Add(new ImportChunk(importId, number, bytes));
            await db.SaveChangesAsync(cancellation);
            db.ChangeTracker.Clear();
        }
    }

    public static async Task<FileStream> FetchAsync(this DemandDb db, Guid importId, CancellationToken cancellation)
    {
        var file = NewScratchFile();
        var chunks = db.ImportChunks.Where(chunk => chunk.ImportId == importId).OrderBy(chunk => chunk.Number).Select(chunk => chunk.Bytes);
        await foreach (var bytes in chunks.AsAsyncEnumerable().WithCancellation(cancellation))
        {
            await file.WriteAsync(bytes, cancellation);
        }

        return file;
    }

    /// <summary>Surveys a file with these answers and those saved for its kind.</summary>
    /// <param name="remember">Saves the answers for the next such file.</param>
    public static async Task<ImportPreview> PreviewAsync(
        this DemandDb db,
        PropertySetup property,
        Stream file,
        FileLayout answers,
        bool remember,
        CancellationToken cancellation
    )
    {
        var reader = HistoryReader.Open(file, property, answers);
        var kind = Secret.Hash(reader.Kind());
        var saved = await db.SavedLayouts.FindAsync([property.Id, kind], cancellation);
        var layout = answers.Over(saved?.Layout);

        // A class may have been removed since an answer named it.
        layout = layout with { Classes = layout.Classes.Where(each => property.RankOf(each.Value) >= 0).ToDictionary() };
        if (remember)
        {
            (saved ?? db.Add(new SavedLayout(property.Id!, kind) { Layout = layout }).Entity).Layout = layout;
        }

        return new ImportPreview(saved is null ? reader.Survey : HistoryReader.Open(file, property, layout).Survey, layout);
    }
}
