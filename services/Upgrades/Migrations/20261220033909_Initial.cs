using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Headroom.Upgrades.Migrations
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "upgrades");

            migrationBuilder.CreateTable(
                name: "campaigns",
                schema: "upgrades",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: false),
                    settings = table.Column<string>(type: "jsonb", nullable: false),
                    templates = table.Column<string>(type: "jsonb", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_campaigns", x => new { x.property_id, x.id });
                });

            migrationBuilder.CreateTable(
                name: "inbox",
                schema: "upgrades",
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
                name: "links",
                schema: "upgrades",
                columns: table => new
                {
                    token_hash = table.Column<string>(type: "text", nullable: false),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: false),
                    address_hash = table.Column<string>(type: "text", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    opened_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    via_agency = table.Column<bool>(type: "boolean", nullable: false),
                    revoked = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_links", x => x.token_hash);
                });

            migrationBuilder.CreateTable(
                name: "mails",
                schema: "upgrades",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    message_id = table.Column<Guid>(type: "uuid", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    is_invitation = table.Column<bool>(type: "boolean", nullable: false, computedColumnSql: "kind = 'Invitation'", stored: true),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: true),
                    number = table.Column<int>(type: "integer", nullable: false),
                    send_by = table.Column<string>(type: "text", nullable: false),
                    sender_name = table.Column<string>(type: "text", nullable: false),
                    to = table.Column<string>(type: "text", nullable: false),
                    subject = table.Column<string>(type: "text", nullable: false),
                    html = table.Column<string>(type: "text", nullable: true),
                    text = table.Column<string>(type: "text", nullable: true),
                    link = table.Column<string>(type: "text", nullable: true),
                    queued_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    sent_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    trace_parent = table.Column<string>(type: "text", nullable: true),
                    state = table.Column<string>(type: "text", nullable: false),
                    due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    failures = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_mails", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "nights",
                schema: "upgrades",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    date = table.Column<DateOnly>(type: "date", nullable: false),
                    flight = table.Column<string>(type: "text", nullable: false),
                    stock = table.Column<string>(type: "jsonb", nullable: true),
                    inventory_version = table.Column<long>(type: "bigint", nullable: false),
                    sold_version = table.Column<long>(type: "bigint", nullable: false),
                    value = table.Column<string>(type: "jsonb", nullable: true),
                    value_version = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_nights", x => new { x.property_id, x.date, x.flight });
                });

            migrationBuilder.CreateTable(
                name: "notes",
                schema: "upgrades",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: false),
                    at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    what = table.Column<string>(type: "text", nullable: false),
                    @class = table.Column<string>(name: "class", type: "text", nullable: true),
                    amount = table.Column<decimal>(type: "numeric", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_notes", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                schema: "upgrades",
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
                name: "photos",
                schema: "upgrades",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    content_type = table.Column<string>(type: "text", nullable: false),
                    bytes = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_photos", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "properties",
                schema: "upgrades",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false),
                    details = table.Column<string>(type: "jsonb", nullable: false),
                    photos = table.Column<string>(type: "jsonb", nullable: false),
                    terms_version = table.Column<long>(type: "bigint", nullable: false),
                    is_offering = table.Column<bool>(type: "boolean", nullable: false),
                    valued_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    feed = table.Column<string>(type: "jsonb", nullable: true),
                    swept_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    guests = table.Column<string>(type: "jsonb", nullable: false),
                    learned_for = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_properties", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "purchasers",
                schema: "upgrades",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: false),
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    inventory_version = table.Column<long>(type: "bigint", nullable: false),
                    arrival = table.Column<DateOnly>(type: "date", nullable: false),
                    departure = table.Column<DateOnly>(type: "date", nullable: false),
                    legs = table.Column<string>(type: "jsonb", nullable: true),
                    guests = table.Column<int>(type: "integer", nullable: false),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false),
                    upgraded = table.Column<bool>(type: "boolean", nullable: false),
                    partly_upgraded = table.Column<bool>(type: "boolean", nullable: false),
                    status = table.Column<string>(type: "text", nullable: false),
                    erased = table.Column<bool>(type: "boolean", nullable: false),
                    room_revenue = table.Column<decimal>(type: "numeric", nullable: false),
                    fee = table.Column<decimal>(type: "numeric", nullable: false),
                    first_asked_on = table.Column<DateOnly>(type: "date", nullable: true),
                    first_asked_share = table.Column<double>(type: "double precision", nullable: true),
                    list = table.Column<string>(type: "text", nullable: false),
                    link_rule = table.Column<string>(type: "text", nullable: false),
                    watched_by = table.Column<string>(type: "text", nullable: true),
                    send_by = table.Column<string>(type: "text", nullable: false),
                    mails = table.Column<int>(type: "integer", nullable: false),
                    last_notified_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    declined = table.Column<bool>(type: "boolean", nullable: false),
                    trace_parent = table.Column<string>(type: "text", nullable: true),
                    enrolment_campaign_id = table.Column<string>(type: "text", nullable: true),
                    enrolment_control_share = table.Column<double>(type: "double precision", nullable: true),
                    enrolment_is_control = table.Column<bool>(type: "boolean", nullable: true),
                    enrolment_room_revenue = table.Column<decimal>(type: "numeric", nullable: true),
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
                    table.PrimaryKey("pk_purchasers", x => new { x.property_id, x.booking_id });
                });

            migrationBuilder.CreateTable(
                name: "purchases",
                schema: "upgrades",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: false),
                    quote_id = table.Column<string>(type: "text", nullable: false),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false),
                    total = table.Column<decimal>(type: "numeric", nullable: false),
                    currency = table.Column<string>(type: "text", nullable: false),
                    requested_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    state = table.Column<string>(type: "text", nullable: false),
                    reason = table.Column<string>(type: "text", nullable: true),
                    decided_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_purchases", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "quotes",
                schema: "upgrades",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false),
                    number = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityAlwaysColumn),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: false),
                    from_class = table.Column<string>(type: "text", nullable: false),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false),
                    currency = table.Column<string>(type: "text", nullable: false),
                    nights = table.Column<string>(type: "jsonb", nullable: false),
                    units = table.Column<int>(type: "integer", nullable: false),
                    retail_gap = table.Column<decimal>(type: "numeric", nullable: false),
                    fee_share = table.Column<double>(type: "double precision", nullable: false),
                    why = table.Column<string>(type: "jsonb", nullable: false),
                    channel = table.Column<string>(type: "text", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    expires_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    seen = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_quotes", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "requests",
                schema: "upgrades",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    property_id = table.Column<string>(type: "text", nullable: false),
                    booking_id = table.Column<string>(type: "text", nullable: false),
                    nights = table.Column<string>(type: "jsonb", nullable: false),
                    units = table.Column<int>(type: "integer", nullable: false),
                    from_class = table.Column<string>(type: "text", nullable: false),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false),
                    total = table.Column<decimal>(type: "numeric", nullable: false),
                    retail_gap = table.Column<decimal>(type: "numeric", nullable: false),
                    is_bid = table.Column<bool>(type: "boolean", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    decide_by = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    state = table.Column<string>(type: "text", nullable: false),
                    closed_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    tried_at_version = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_requests", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "suppressions",
                schema: "upgrades",
                columns: table => new
                {
                    property_id = table.Column<string>(type: "text", nullable: false),
                    address_hash = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_suppressions", x => new { x.property_id, x.address_hash });
                });

            migrationBuilder.CreateIndex(
                name: "ix_inbox_due_at",
                schema: "upgrades",
                table: "inbox",
                column: "due_at",
                filter: "error IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_handled_at",
                schema: "upgrades",
                table: "inbox",
                column: "handled_at",
                filter: "handled_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_position",
                schema: "upgrades",
                table: "inbox",
                column: "position",
                filter: "due_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_links_property_id_booking_id",
                schema: "upgrades",
                table: "links",
                columns: new[] { "property_id", "booking_id" });

            migrationBuilder.CreateIndex(
                name: "ix_links_property_id_created_at",
                schema: "upgrades",
                table: "links",
                columns: new[] { "property_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_mails_due_at",
                schema: "upgrades",
                table: "mails",
                column: "due_at",
                filter: "due_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_mails_is_invitation_due_at",
                schema: "upgrades",
                table: "mails",
                columns: new[] { "is_invitation", "due_at" },
                filter: "due_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_mails_property_id_booking_id",
                schema: "upgrades",
                table: "mails",
                columns: new[] { "property_id", "booking_id" });

            migrationBuilder.CreateIndex(
                name: "ix_mails_property_id_queued_at",
                schema: "upgrades",
                table: "mails",
                columns: new[] { "property_id", "queued_at" },
                filter: "state = 'Failed'");

            migrationBuilder.CreateIndex(
                name: "ix_mails_queued_at",
                schema: "upgrades",
                table: "mails",
                column: "queued_at",
                filter: "booking_id IS NULL");

            migrationBuilder.CreateIndex(
                name: "ix_mails_sent_at",
                schema: "upgrades",
                table: "mails",
                column: "sent_at");

            migrationBuilder.CreateIndex(
                name: "ix_notes_property_id_booking_id",
                schema: "upgrades",
                table: "notes",
                columns: new[] { "property_id", "booking_id" });

            migrationBuilder.CreateIndex(
                name: "ix_outbox_sent_at_id",
                schema: "upgrades",
                table: "outbox",
                columns: new[] { "sent_at", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_purchasers_property_id_list_arrival",
                schema: "upgrades",
                table: "purchasers",
                columns: new[] { "property_id", "list", "arrival" });

            migrationBuilder.CreateIndex(
                name: "ix_purchases_property_id_booking_id",
                schema: "upgrades",
                table: "purchases",
                columns: new[] { "property_id", "booking_id" });

            migrationBuilder.CreateIndex(
                name: "ix_purchases_property_id_decided_at",
                schema: "upgrades",
                table: "purchases",
                columns: new[] { "property_id", "decided_at" });

            migrationBuilder.CreateIndex(
                name: "ix_purchases_quote_id",
                schema: "upgrades",
                table: "purchases",
                column: "quote_id",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_quotes_created_at",
                schema: "upgrades",
                table: "quotes",
                column: "created_at");

            migrationBuilder.CreateIndex(
                name: "ix_quotes_property_id_booking_id",
                schema: "upgrades",
                table: "quotes",
                columns: new[] { "property_id", "booking_id" });

            migrationBuilder.CreateIndex(
                name: "ix_requests_property_id_booking_id_closed_at",
                schema: "upgrades",
                table: "requests",
                columns: new[] { "property_id", "booking_id", "closed_at" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "campaigns",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "inbox",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "links",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "mails",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "nights",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "notes",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "outbox",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "photos",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "properties",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "purchasers",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "purchases",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "quotes",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "requests",
                schema: "upgrades");

            migrationBuilder.DropTable(
                name: "suppressions",
                schema: "upgrades");
        }
    }
}
