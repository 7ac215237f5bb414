using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Headroom.Policy.Migrations
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "policy");

            migrationBuilder.CreateTable(
                name: "inbox",
                schema: "policy",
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
                name: "nights",
                schema: "policy",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    date = table.Column<DateOnly>(type: "date", nullable: false),
                    flight = table.Column<string>(type: "text", nullable: false),
                    stock = table.Column<string>(type: "jsonb", nullable: true),
                    inventory_version = table.Column<long>(type: "bigint", nullable: false),
                    forecast = table.Column<string>(type: "jsonb", nullable: true),
                    valued_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    trace_parent = table.Column<string>(type: "text", nullable: true),
                    unvalued_since = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_nights", x => new { x.property_id, x.date, x.flight });
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                schema: "policy",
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
                name: "plan_jobs",
                schema: "policy",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    model = table.Column<string>(type: "text", nullable: false),
                    input = table.Column<string>(type: "text", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    state = table.Column<string>(type: "text", nullable: false),
                    progress = table.Column<double>(type: "double precision", nullable: false),
                    result = table.Column<string>(type: "text", nullable: true),
                    failure = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_plan_jobs", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "pool_steps",
                schema: "policy",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    pool_id = table.Column<string>(type: "text", nullable: false),
                    number = table.Column<long>(type: "bigint", nullable: false),
                    date = table.Column<DateOnly>(type: "date", nullable: false),
                    step = table.Column<string>(type: "jsonb", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_pool_steps", x => new { x.property_id, x.pool_id, x.number });
                });

            migrationBuilder.CreateTable(
                name: "pools",
                schema: "policy",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    terms = table.Column<string>(type: "jsonb", nullable: true),
                    state = table.Column<string>(type: "jsonb", nullable: true),
                    played = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_pools", x => new { x.property_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "properties",
                schema: "policy",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false),
                    details = table.Column<string>(type: "jsonb", nullable: true),
                    terms = table.Column<string>(type: "jsonb", nullable: true),
                    forecast_version = table.Column<long>(type: "bigint", nullable: false),
                    value_version = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_properties", x => x.id);
                });

            migrationBuilder.CreateIndex(
                name: "ix_inbox_due_at",
                schema: "policy",
                table: "inbox",
                column: "due_at",
                filter: "error IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_handled_at",
                schema: "policy",
                table: "inbox",
                column: "handled_at",
                filter: "handled_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_position",
                schema: "policy",
                table: "inbox",
                column: "position",
                filter: "due_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_nights_valued_at",
                schema: "policy",
                table: "nights",
                column: "valued_at",
                filter: "forecast IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_outbox_sent_at_id",
                schema: "policy",
                table: "outbox",
                columns: new[] { "sent_at", "id" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "inbox",
                schema: "policy");

            migrationBuilder.DropTable(
                name: "nights",
                schema: "policy");

            migrationBuilder.DropTable(
                name: "outbox",
                schema: "policy");

            migrationBuilder.DropTable(
                name: "plan_jobs",
                schema: "policy");

            migrationBuilder.DropTable(
                name: "pool_steps",
                schema: "policy");

            migrationBuilder.DropTable(
                name: "pools",
                schema: "policy");

            migrationBuilder.DropTable(
                name: "properties",
                schema: "policy");
        }
    }
}
