using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;

namespace Headroom.ServiceDefaults.Storage;

public static class BulkInsert
{
    /// <summary>
    /// Writes new rows at once, by COPY and in the open transaction. For wide rows that is many times quicker than tracking
    /// them, but later changes to these objects are not saved.
    /// </summary>
    public static async Task InsertAsync<TRow>(this ServiceDb db, IReadOnlyCollection<TRow> rows, CancellationToken cancellation)
        where TRow : class
    {
        if (rows.Count == 0)
        {
            return;
        }

        var entity = db.Model.FindEntityType(typeof(TRow))!;
        var columns = entity.GetFlattenedProperties().SelectMany(property => property.GetTableColumnMappings()).ToList();
        var command =
            $"COPY {entity.GetSchemaQualifiedTableName()} ({string.Join(',', columns.Select(each => $"\"{each.Column.Name}\""))}) FROM STDIN (FORMAT binary)";
        var readers = columns.ConvertAll(each => (Read: ReaderOf(each), each.Column.StoreType));
        await using var copy = await ((NpgsqlConnection)db.Database.GetDbConnection()).BeginBinaryImportAsync(command, cancellation);
        foreach (var row in rows)
        {
            await copy.StartRowAsync(cancellation);
            foreach (var (read, type) in readers)
            {
                await (read(row) is { } value ? copy.WriteAsync(value, type, cancellation) : copy.WriteNullAsync(cancellation));
            }
        }

        await copy.CompleteAsync(cancellation);
    }

    private static Func<object, object?> ReaderOf(IColumnMapping column)
    {
        var (getter, converter) = (column.Property.GetGetter(), column.TypeMapping.Converter);
        return row =>
            getter.GetClrValueUsingContainingEntity(row) is var value && converter is not null ? converter.ConvertToProvider(value) : value;
    }
}
