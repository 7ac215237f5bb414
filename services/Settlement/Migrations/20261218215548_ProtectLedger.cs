using Microsoft.EntityFrameworkCore.Migrations;

namespace Headroom.Settlement.Migrations;

/// <summary>Makes the database itself keep the ledger append-only and in balance.</summary>
internal partial class ProtectLedger : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        CREATE FUNCTION settlement.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
            RAISE EXCEPTION 'The ledger is append-only: post a new entry to correct an old one.';
        END $$;

        CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.entries
            FOR EACH STATEMENT EXECUTE FUNCTION settlement.refuse_change();
        CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.postings
            FOR EACH STATEMENT EXECUTE FUNCTION settlement.refuse_change();

        CREATE FUNCTION settlement.require_balance() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
            IF (SELECT sum(amount) FROM settlement.postings WHERE entry_id = NEW.entry_id) <> 0 THEN
                RAISE EXCEPTION 'The postings of entry % do not balance.', NEW.entry_id;
            END IF;
            RETURN NULL;
        END $$;

        CREATE CONSTRAINT TRIGGER balanced AFTER INSERT ON settlement.postings DEFERRABLE INITIALLY DEFERRED
            FOR EACH ROW EXECUTE FUNCTION settlement.require_balance();
        """);

    protected override void Down(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql("DROP FUNCTION settlement.refuse_change, settlement.require_balance CASCADE;");
}
