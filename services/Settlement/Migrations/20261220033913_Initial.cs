using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Headroom.Settlement.Migrations
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "settlement");

            migrationBuilder.CreateTable(
                name: "closings",
                schema: "settlement",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    month = table.Column<DateOnly>(type: "date", nullable: false),
                    closed_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_closings", x => new { x.property_id, x.month });
                });

            migrationBuilder.CreateTable(
                name: "contracts",
                schema: "settlement",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    buyer = table.Column<string>(type: "text", nullable: false),
                    currency = table.Column<string>(type: "text", nullable: false),
                    versions = table.Column<string>(type: "jsonb", nullable: false),
                    ends_on = table.Column<DateOnly>(type: "date", nullable: true),
                    unpaid_from = table.Column<DateOnly>(type: "date", nullable: false),
                    due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_contracts", x => new { x.property_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "differences",
                schema: "settlement",
                columns: table => new
                {
                    number = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    upgrade_id = table.Column<Guid>(type: "uuid", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: true),
                    sold_on = table.Column<DateOnly>(type: "date", nullable: true),
                    expected = table.Column<decimal>(type: "numeric", nullable: false),
                    found = table.Column<decimal>(type: "numeric", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_differences", x => x.number);
                });

            migrationBuilder.CreateTable(
                name: "entries",
                schema: "settlement",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    number = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityAlwaysColumn),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    key = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    date = table.Column<DateOnly>(type: "date", nullable: false),
                    month = table.Column<DateOnly>(type: "date", nullable: false),
                    posted_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    description = table.Column<string>(type: "text", nullable: false),
                    reference = table.Column<string>(type: "text", nullable: false),
                    upgrade_id = table.Column<Guid>(type: "uuid", nullable: true),
                    bill_version = table.Column<int>(type: "integer", nullable: true),
                    reason = table.Column<string>(type: "text", nullable: true),
                    pool_id = table.Column<string>(type: "text", nullable: true),
                    contract_id = table.Column<string>(type: "text", nullable: true),
                    currency = table.Column<string>(type: "text", nullable: false),
                    posting_count = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_entries", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "folio_postings",
                schema: "settlement",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    first_reported_on = table.Column<DateOnly>(type: "date", nullable: false),
                    upgrade_id = table.Column<Guid>(type: "uuid", nullable: false),
                    line_id = table.Column<string>(type: "text", nullable: true),
                    amount = table.Column<decimal>(type: "numeric", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_folio_postings", x => new { x.property_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "inbox",
                schema: "settlement",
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
                name: "offers",
                schema: "settlement",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    terms = table.Column<string>(type: "jsonb", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_offers", x => new { x.property_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "orders",
                schema: "settlement",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    contract_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    ordered_on = table.Column<DateOnly>(type: "date", nullable: false),
                    product = table.Column<string>(type: "text", nullable: true),
                    quantity = table.Column<int>(type: "integer", nullable: false),
                    shipments = table.Column<string>(type: "jsonb", nullable: false),
                    due_on = table.Column<DateOnly>(type: "date", nullable: false),
                    settled_on = table.Column<DateOnly>(type: "date", nullable: false),
                    outcome = table.Column<string>(type: "text", nullable: false),
                    short_units = table.Column<int>(type: "integer", nullable: false),
                    late_unit_days = table.Column<long>(type: "bigint", nullable: false),
                    penalty = table.Column<decimal>(type: "numeric", nullable: false),
                    booked_penalty = table.Column<decimal>(type: "numeric", nullable: false),
                    penalty_revision = table.Column<int>(type: "integer", nullable: false),
                    book_after = table.Column<DateOnly>(type: "date", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_orders", x => new { x.property_id, x.contract_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                schema: "settlement",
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
                name: "properties",
                schema: "settlement",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false),
                    details = table.Column<string>(type: "jsonb", nullable: false),
                    reconciliation = table.Column<string>(type: "jsonb", nullable: true),
                    reconcile_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_properties", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "postings",
                schema: "settlement",
                columns: table => new
                {
                    line = table.Column<int>(type: "integer", nullable: false),
                    account = table.Column<string>(type: "text", nullable: false),
                    entry_id = table.Column<Guid>(type: "uuid", nullable: false),
                    night = table.Column<DateOnly>(type: "date", nullable: false),
                    flight = table.Column<string>(type: "text", nullable: false),
                    amount = table.Column<decimal>(type: "numeric", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_postings", x => new { x.entry_id, x.line, x.account });
                    table.ForeignKey(
                        name: "fk_postings_entries_entry_id",
                        column: x => x.entry_id,
                        principalSchema: "settlement",
                        principalTable: "entries",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "ix_contracts_due_at",
                schema: "settlement",
                table: "contracts",
                column: "due_at",
                filter: "due_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_differences_property_id_upgrade_id",
                schema: "settlement",
                table: "differences",
                columns: new[] { "property_id", "upgrade_id" });

            migrationBuilder.CreateIndex(
                name: "ix_entries_property_id_contract_id",
                schema: "settlement",
                table: "entries",
                columns: new[] { "property_id", "contract_id" },
                filter: "contract_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_entries_property_id_date",
                schema: "settlement",
                table: "entries",
                columns: new[] { "property_id", "date" });

            migrationBuilder.CreateIndex(
                name: "ix_entries_property_id_key",
                schema: "settlement",
                table: "entries",
                columns: new[] { "property_id", "key" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_entries_property_id_month",
                schema: "settlement",
                table: "entries",
                columns: new[] { "property_id", "month" });

            migrationBuilder.CreateIndex(
                name: "ix_entries_property_id_number",
                schema: "settlement",
                table: "entries",
                columns: new[] { "property_id", "number" });

            migrationBuilder.CreateIndex(
                name: "ix_entries_property_id_reference",
                schema: "settlement",
                table: "entries",
                columns: new[] { "property_id", "reference" });

            migrationBuilder.CreateIndex(
                name: "ix_entries_upgrade_id",
                schema: "settlement",
                table: "entries",
                column: "upgrade_id");

            migrationBuilder.CreateIndex(
                name: "ix_folio_postings_property_id_first_reported_on",
                schema: "settlement",
                table: "folio_postings",
                columns: new[] { "property_id", "first_reported_on" });

            migrationBuilder.CreateIndex(
                name: "ix_folio_postings_upgrade_id",
                schema: "settlement",
                table: "folio_postings",
                column: "upgrade_id");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_due_at",
                schema: "settlement",
                table: "inbox",
                column: "due_at",
                filter: "error IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_handled_at",
                schema: "settlement",
                table: "inbox",
                column: "handled_at",
                filter: "handled_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_position",
                schema: "settlement",
                table: "inbox",
                column: "position",
                filter: "due_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_orders_property_id_contract_id_book_after",
                schema: "settlement",
                table: "orders",
                columns: new[] { "property_id", "contract_id", "book_after" },
                filter: "book_after IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_orders_property_id_contract_id_ordered_on",
                schema: "settlement",
                table: "orders",
                columns: new[] { "property_id", "contract_id", "ordered_on" });

            migrationBuilder.CreateIndex(
                name: "ix_outbox_sent_at_id",
                schema: "settlement",
                table: "outbox",
                columns: new[] { "sent_at", "id" });

            migrationBuilder.Sql(LedgerGuards.Create);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "closings",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "contracts",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "differences",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "folio_postings",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "inbox",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "offers",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "orders",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "outbox",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "postings",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "properties",
                schema: "settlement");

            migrationBuilder.DropTable(
                name: "entries",
                schema: "settlement");
        }
    }
}
