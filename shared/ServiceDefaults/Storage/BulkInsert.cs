using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

namespace Headroom.ServiceDefaults.Storage;

public static class BulkInsert
{
    private const int FewestWorthACopy = 4;

    /// <summary>
    /// Writes new rows at once, by COPY and in the open transaction. For wide rows that is many times quicker than tracking
    /// them, but later changes to these objects may not be saved. A very few rows wait for the next save, which spares two round trips.
    /// </summary>
    public static async Task InsertAsync<TRow>(this ServiceDb db, IReadOnlyCollection<TRow> rows, CancellationToken cancellation)
        where TRow : class
    {
        if (rows.Count < FewestWorthACopy)
        {
            db.AddRange(rows);
            return;
        }

        var entity = db.Model.FindEntityType(typeof(TRow))!;
        var columns = entity
            .GetFlattenedProperties()
            .Where(property => property.GetValueGenerationStrategy() == NpgsqlValueGenerationStrategy.None)
            .SelectMany(property => property.GetTableColumnMappings())
            .ToList();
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
