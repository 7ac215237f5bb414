using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Headroom.Demand.Migrations
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "demand");

            migrationBuilder.CreateTable(
                name: "backtests",
                schema: "demand",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    order = table.Column<string>(type: "jsonb", nullable: false),
                    state = table.Column<string>(type: "text", nullable: false),
                    progress = table.Column<double>(type: "double precision", nullable: false),
                    summary = table.Column<string>(type: "jsonb", nullable: true),
                    report = table.Column<string>(type: "text", nullable: true),
                    failure = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_backtests", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "bookings",
                schema: "demand",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    arrival = table.Column<DateOnly>(type: "date", nullable: false),
                    departure = table.Column<DateOnly>(type: "date", nullable: false),
                    legs = table.Column<string>(type: "jsonb", nullable: true),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false),
                    rate = table.Column<decimal>(type: "numeric", nullable: false),
                    status = table.Column<string>(type: "text", nullable: false),
                    guests = table.Column<int>(type: "integer", nullable: false),
                    part_of = table.Column<string>(type: "text", nullable: true),
                    erased = table.Column<bool>(type: "boolean", nullable: false),
                    booked_on = table.Column<DateOnly>(type: "date", nullable: false),
                    cancelled_on = table.Column<DateOnly>(type: "date", nullable: true),
                    upgrade = table.Column<string>(type: "jsonb", nullable: true),
                    guest_email = table.Column<string>(type: "text", nullable: true),
                    guest_language = table.Column<string>(type: "text", nullable: true),
                    guest_loyalty_tier = table.Column<string>(type: "text", nullable: true),
                    guest_marketing_consent = table.Column<bool>(type: "boolean", nullable: true),
                    guest_name = table.Column<string>(type: "text", nullable: true),
                    guest_phone = table.Column<string>(type: "text", nullable: true),
                    source_channel = table.Column<string>(type: "text", nullable: true),
                    source_group = table.Column<string>(type: "text", nullable: true),
                    source_rate_code = table.Column<string>(type: "text", nullable: true),
                    source_segment = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_bookings", x => new { x.property_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "cancellations",
                schema: "demand",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_cancellations", x => new { x.property_id, x.booking_id });
                });

            migrationBuilder.CreateTable(
                name: "events",
                schema: "demand",
                columns: table => new
                {
                    number = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    body = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_events", x => x.number);
                });

            migrationBuilder.CreateTable(
                name: "flights",
                schema: "demand",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    date = table.Column<DateOnly>(type: "date", nullable: false),
                    number = table.Column<string>(type: "text", nullable: false),
                    schedule = table.Column<string>(type: "jsonb", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_flights", x => new { x.property_id, x.date, x.number });
                });

            migrationBuilder.CreateTable(
                name: "import_chunks",
                schema: "demand",
                columns: table => new
                {
                    import_id = table.Column<Guid>(type: "uuid", nullable: false),
                    number = table.Column<int>(type: "integer", nullable: false),
                    bytes = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_import_chunks", x => new { x.import_id, x.number });
                });

            migrationBuilder.CreateTable(
                name: "imports",
                schema: "demand",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    uploaded_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    dry_run = table.Column<bool>(type: "boolean", nullable: false),
                    state = table.Column<string>(type: "text", nullable: false),
                    preview = table.Column<string>(type: "jsonb", nullable: true),
                    notes = table.Column<string[]>(type: "text[]", nullable: false),
                    progress = table.Column<double>(type: "double precision", nullable: false),
                    last_row = table.Column<int>(type: "integer", nullable: false),
                    rows = table.Column<int>(type: "integer", nullable: false),
                    created = table.Column<int>(type: "integer", nullable: false),
                    changed = table.Column<int>(type: "integer", nullable: false),
                    unchanged = table.Column<int>(type: "integer", nullable: false),
                    outdated = table.Column<int>(type: "integer", nullable: false),
                    rejected = table.Column<int>(type: "integer", nullable: false),
                    errors = table.Column<string>(type: "jsonb", nullable: false),
                    failure = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_imports", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "inbox",
                schema: "demand",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    position = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityAlwaysColumn),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    type = table.Column<string>(type: "text", nullable: false),
                    body = table.Column<string>(type: "text", nullable: true),
                    trace_parent = table.Column<string>(type: "text", nullable: true),
                    due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    handled_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    failures = table.Column<int>(type: "integer", nullable: false),
                    error = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_inbox", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                schema: "demand",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    type = table.Column<string>(type: "text", nullable: false),
                    body = table.Column<string>(type: "text", nullable: false),
                    trace_parent = table.Column<string>(type: "text", nullable: true),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    sent_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_outbox", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "pool_requests",
                schema: "demand",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    pool_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    number = table.Column<long>(type: "bigint", nullable: false),
                    asked_class = table.Column<int>(type: "integer", nullable: false),
                    decision = table.Column<string>(type: "jsonb", nullable: true),
                    state = table.Column<string>(type: "text", nullable: false),
                    decided_step = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_pool_requests", x => new { x.property_id, x.pool_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "pools",
                schema: "demand",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    setup = table.Column<string>(type: "jsonb", nullable: false),
                    periods = table.Column<int>(type: "integer", nullable: false),
                    classes = table.Column<string[]>(type: "text[]", nullable: false),
                    sources = table.Column<string[]>(type: "text[]", nullable: false),
                    regimes = table.Column<string[]>(type: "text[]", nullable: false),
                    period = table.Column<int>(type: "integer", nullable: false),
                    closes_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    steps = table.Column<long>(type: "bigint", nullable: false),
                    units = table.Column<int[]>(type: "integer[]", nullable: false),
                    decided_step = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_pools", x => new { x.property_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "properties",
                schema: "demand",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false),
                    setup = table.Column<string>(type: "jsonb", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    inventory_version = table.Column<long>(type: "bigint", nullable: false),
                    feed = table.Column<string>(type: "jsonb", nullable: false),
                    free_upgrades_due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    forecast_changes = table.Column<long>(type: "bigint", nullable: false),
                    forecast_due_at_changes = table.Column<long>(type: "bigint", nullable: false),
                    forecast_edits = table.Column<long>(type: "bigint", nullable: false),
                    forecast_edits_seen = table.Column<long>(type: "bigint", nullable: false),
                    forecast_nights_ahead = table.Column<int>(type: "integer", nullable: false),
                    forecast_terms_version = table.Column<long>(type: "bigint", nullable: false),
                    forecast_valid_from = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    forecast_valid_until = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    forecast_version = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_properties", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "saved_layouts",
                schema: "demand",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    layout = table.Column<string>(type: "jsonb", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_saved_layouts", x => new { x.property_id, x.kind });
                });

            migrationBuilder.CreateTable(
                name: "stock",
                schema: "demand",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    date = table.Column<DateOnly>(type: "date", nullable: false),
                    flight = table.Column<string>(type: "text", nullable: false),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false),
                    booked = table.Column<int>(type: "integer", nullable: false),
                    drift = table.Column<int>(type: "integer", nullable: false),
                    counted_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    reported_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    capacity = table.Column<int>(type: "integer", nullable: true),
                    price = table.Column<decimal>(type: "numeric", nullable: true),
                    demand_factor = table.Column<double>(type: "double precision", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_stock", x => new { x.property_id, x.date, x.flight, x.@class });
                });

            migrationBuilder.CreateTable(
                name: "upgrade_decisions",
                schema: "demand",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: false),
                    date = table.Column<DateOnly>(type: "date", nullable: false),
                    refusal = table.Column<string>(type: "text", nullable: true),
                    accepted = table.Column<bool>(type: "boolean", nullable: true),
                    bill = table.Column<string>(type: "jsonb", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_upgrade_decisions", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "webhooks",
                schema: "demand",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    url = table.Column<string>(type: "text", nullable: false),
                    events = table.Column<string[]>(type: "text[]", nullable: true),
                    enabled = table.Column<bool>(type: "boolean", nullable: false),
                    secret = table.Column<string>(type: "text", nullable: false),
                    old_secret = table.Column<string>(type: "text", nullable: true),
                    old_secret_until = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_webhooks", x => new { x.property_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "deliveries",
                schema: "demand",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    webhook_id = table.Column<string>(type: "text", nullable: false),
                    event_id = table.Column<Guid>(type: "uuid", nullable: false),
                    type = table.Column<string>(type: "text", nullable: false),
                    body = table.Column<string>(type: "text", nullable: true),
                    guest_of = table.Column<string>(type: "text", nullable: true),
                    trace_parent = table.Column<string>(type: "text", nullable: true),
                    state = table.Column<string>(type: "text", nullable: false),
                    due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    ended_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    failures = table.Column<int>(type: "integer", nullable: false),
                    attempts = table.Column<string>(type: "jsonb", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_deliveries", x => x.id);
                    table.ForeignKey(
                        name: "fk_deliveries_webhooks_property_id_webhook_id",
                        columns: x => new { x.property_id, x.webhook_id },
                        principalSchema: "demand",
                        principalTable: "webhooks",
                        principalColumns: new[] { "property_id", "id" },
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "ix_backtests_property_id",
                schema: "demand",
                table: "backtests",
                column: "property_id",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_bookings_property_id_departure",
                schema: "demand",
                table: "bookings",
                columns: new[] { "property_id", "departure" });

            migrationBuilder.CreateIndex(
                name: "ix_bookings_property_id_part_of",
                schema: "demand",
                table: "bookings",
                columns: new[] { "property_id", "part_of" },
                filter: "part_of IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_deliveries_due_at",
                schema: "demand",
                table: "deliveries",
                column: "due_at",
                filter: "due_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_deliveries_ended_at",
                schema: "demand",
                table: "deliveries",
                column: "ended_at");

            migrationBuilder.CreateIndex(
                name: "ix_deliveries_property_id_webhook_id_id",
                schema: "demand",
                table: "deliveries",
                columns: new[] { "property_id", "webhook_id", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_events_property_id_number",
                schema: "demand",
                table: "events",
                columns: new[] { "property_id", "number" });

            migrationBuilder.CreateIndex(
                name: "ix_imports_state",
                schema: "demand",
                table: "imports",
                column: "state");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_due_at",
                schema: "demand",
                table: "inbox",
                column: "due_at",
                filter: "error IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_handled_at",
                schema: "demand",
                table: "inbox",
                column: "handled_at",
                filter: "handled_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_position",
                schema: "demand",
                table: "inbox",
                column: "position",
                filter: "due_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_outbox_sent_at_id",
                schema: "demand",
                table: "outbox",
                columns: new[] { "sent_at", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_pool_requests_property_id_pool_id_number",
                schema: "demand",
                table: "pool_requests",
                columns: new[] { "property_id", "pool_id", "number" });

            migrationBuilder.CreateIndex(
                name: "ix_pool_requests_property_id_pool_id_state",
                schema: "demand",
                table: "pool_requests",
                columns: new[] { "property_id", "pool_id", "state" });

            migrationBuilder.CreateIndex(
                name: "ix_pools_closes_at",
                schema: "demand",
                table: "pools",
                column: "closes_at",
                filter: "closes_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_upgrade_decisions_property_id_booking_id",
                schema: "demand",
                table: "upgrade_decisions",
                columns: new[] { "property_id", "booking_id" });

            migrationBuilder.CreateIndex(
                name: "ix_upgrade_decisions_property_id_date",
                schema: "demand",
                table: "upgrade_decisions",
                columns: new[] { "property_id", "date" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "backtests",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "bookings",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "cancellations",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "deliveries",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "events",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "flights",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "import_chunks",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "imports",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "inbox",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "outbox",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "pool_requests",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "pools",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "properties",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "saved_layouts",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "stock",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "upgrade_decisions",
                schema: "demand");

            migrationBuilder.DropTable(
                name: "webhooks",
                schema: "demand");
        }
    }
}
