namespace Headroom.Settlement.Migrations;

/// <summary>The database's own rules for the ledger, which the first migration sets up. A change to them needs a migration of its own.</summary>
internal static class LedgerGuards
{
    public const string Create = """
        CREATE FUNCTION settlement.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
            RAISE EXCEPTION 'The ledger is append-only: post a new entry to correct an old one.';
        END $$;

        CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.entries
            FOR EACH STATEMENT EXECUTE FUNCTION settlement.refuse_change();
        CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.postings
            FOR EACH STATEMENT EXECUTE FUNCTION settlement.refuse_change();
        CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.closings
            FOR EACH STATEMENT EXECUTE FUNCTION settlement.refuse_change();

        -- Its argument names the column that holds the entry's id.
        CREATE FUNCTION settlement.require_balance() RETURNS trigger LANGUAGE plpgsql AS $$
        DECLARE
            entry uuid := to_jsonb(NEW) ->> TG_ARGV[0];
            total numeric;
            postings bigint;
        BEGIN
            SELECT sum(amount), count(*) INTO total, postings FROM settlement.postings WHERE entry_id = entry;
            IF total IS DISTINCT FROM 0 THEN
                RAISE EXCEPTION 'The postings of entry % do not balance.', entry;
            ELSIF postings <> (SELECT posting_count FROM settlement.entries WHERE id = entry) THEN
                RAISE EXCEPTION 'The ledger is append-only: entry % takes no further postings.', entry;
            END IF;
            RETURN NULL;
        END $$;

        CREATE CONSTRAINT TRIGGER balanced AFTER INSERT ON settlement.entries DEFERRABLE INITIALLY DEFERRED
            FOR EACH ROW EXECUTE FUNCTION settlement.require_balance('id');
        CREATE CONSTRAINT TRIGGER balanced AFTER INSERT ON settlement.postings DEFERRABLE INITIALLY DEFERRED
            FOR EACH ROW EXECUTE FUNCTION settlement.require_balance('entry_id');

        -- It takes the property's lock, so an entry and a closing cannot pass each other, whoever writes them.
        CREATE FUNCTION settlement.require_open_month() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
            PERFORM pg_advisory_xact_lock(hashtext('settlement'), hashtext(NEW.property_id));
            IF EXISTS (SELECT FROM settlement.closings WHERE property_id = NEW.property_id AND month >= date_trunc('month', NEW.month)) THEN
                RAISE EXCEPTION 'The month % is closed.', to_char(NEW.month, 'YYYY-MM');
            END IF;
            RETURN NEW;
        END $$;

        CREATE TRIGGER open_month BEFORE INSERT ON settlement.entries FOR EACH ROW EXECUTE FUNCTION settlement.require_open_month();
        CREATE TRIGGER open_month BEFORE INSERT ON settlement.closings FOR EACH ROW EXECUTE FUNCTION settlement.require_open_month();
        """;
}
