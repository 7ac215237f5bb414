using System.CommandLine;
using Headroom.Host.Serving;
using Headroom.ServiceDefaults;
using Npgsql;

namespace Headroom.Host.Backups;

/// <summary>Everything is in one PostgreSQL database, so a backup is one dump of it: HEADROOM_DATABASE, or else the data folder's.</summary>
internal static class BackupCommands
{
    public static Command Backup() =>
        Create(
            "backup",
            "Write all data to a new file. The platform may go on running.",
            needsFolder: true,
            async (database, file, cancellation) =>
            {
                if (File.Exists(file) || !await database.HasDataAsync(cancellation))
                {
                    throw new CommandException(
                        File.Exists(file)
                            ? $"{file} is already there. Choose another name."
                            : "That database holds no Headroom. Check --data or HEADROOM_DATABASE."
                    );
                }

                // Written aside and then moved, so that a file of this name is always a whole backup.
                var part = $"{file}.part";
                try
                {
                    DataFolder.CreatePrivate(part).Dispose();
                    await database.RunAsync(
                        "pg_dump",
                        [
                            "--format=custom",
                            $"--file={part}",
                            .. RunningPlatform.ServiceNames.Append("platform").Select(name => $"--schema={name}"),
                        ],
                        cancellation
                    );
                    File.Move(part, file);
                }
                finally
                {
                    File.Delete(part);
                }

                return $"Wrote {file}. It holds guests' data and secrets, so keep it private.";
            }
        );

    public static Command Restore() =>
        Create(
            "restore",
            "Read a backup into a new data folder or an empty database.",
            needsFolder: false,
            async (database, file, cancellation) =>
            {
                if (await database.HasDataAsync(cancellation))
                {
                    throw new CommandException(
                        "That database already holds a Headroom. Restore into a new data folder or an empty database."
                    );
                }

                await database.RunAsync(
                    "pg_restore",
                    ["--single-transaction", "--no-owner", "--no-privileges", $"--dbname={database.Name}", file],
                    cancellation
                );

                // What was with the broker at the time is in no backup. Whoever has had a message already drops the repeat.
                await database.AskAsync(
                    """
                    DO $$ DECLARE outbox regclass; BEGIN
                        FOR outbox IN SELECT oid FROM pg_class WHERE relname = 'outbox'
                            AND oid IN (SELECT attrelid FROM pg_attribute WHERE attname = 'trace_parent')
                        LOOP EXECUTE format('UPDATE %s SET sent_at = NULL', outbox); END LOOP;
                    END $$
                    """,
                    cancellation
                );
                return $"Restored {file}.";
            }
        );

    private static Command Create(
        string name,
        string description,
        bool needsFolder,
        Func<Database, string, CancellationToken, Task<string>> act
    )
    {
        var (file, data) = (new Argument<FileInfo>("file") { Description = "The backup." }, ServeCommand.DataOption());
        var command = new Command(name, description) { file, data };
        command.SetAction(
            async (line, cancellation) =>
            {
                var (settings, path) = (Settings.FromEnvironment(), line.GetRequiredValue(data));
                var binaries = settings.Text("POSTGRES_BIN");
                var connection = settings.Database() ?? await PrivatePostgres.FindRunningAsync(path, cancellation);
                if (connection is null && needsFolder && !Directory.Exists(path))
                {
                    throw new CommandException($"There is no data folder at {path}. Check --data, or set HEADROOM_DATABASE.");
                }

                using var folder = connection is null ? DataFolder.Open(path) : null;
                await using var postgres = folder is null
                    ? null
                    : await PrivatePostgres.StartAsync(folder, binaries, Ports.Free(), cancellation);
                var database = new Database(
                    new NpgsqlConnectionStringBuilder(connection ?? postgres!.ConnectionString),
                    binaries ?? PrivatePostgres.FindBinaries()
                );
                Console.WriteLine(await act(database, line.GetRequiredValue(file).FullName, cancellation));
                Console.WriteLine(
                    $"The database is that of {(settings.Database() is null ? Path.GetFullPath(path) : "HEADROOM_DATABASE")}."
                );
            }
        );
        return command;
    }
}
