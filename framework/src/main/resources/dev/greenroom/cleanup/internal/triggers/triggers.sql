-- The triggers that write what tests change to Greenroom's ledger. They fire only on a connection that has set greenroom.mark.

-- A row is kept as its text. With these settings, that is the same for every writer and reads back exactly.
CREATE OR REPLACE FUNCTION greenroom_ledger.record() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET DateStyle = 'ISO, MDY' SET IntervalStyle = postgres SET TimeZone = 'UTC'
SET extra_float_digits = 3 SET bytea_output = hex SET lc_monetary = 'C'
AS $$
DECLARE
    mark text[] := string_to_array(current_setting('greenroom.mark'), ' ');
    old_row text := CASE WHEN TG_OP IN ('UPDATE', 'DELETE') THEN textin(record_out(OLD)) END;
    new_row text := CASE WHEN TG_OP IN ('UPDATE', 'INSERT') THEN textin(record_out(NEW)) END;
BEGIN
    IF (old_row = new_row) IS NOT TRUE AND (TG_OP <> 'TRUNCATE' OR pg_relation_size(TG_RELID) > 0) THEN
        INSERT INTO greenroom_ledger.change (run, owner, phase, source, test, transaction, operation, relation, storage, columns, old_row, new_row)
        VALUES (mark[1], mark[2]::bigint, mark[3]::int,
                CASE WHEN mark[4] = 'SEEDER' AND pg_trigger_depth() > 1 THEN 'APPLICATION' ELSE mark[4] END,
                array_to_string(mark[5:], ' '), txid_current(), TG_OP, TG_RELID, pg_relation_filenode(TG_RELID)::bigint,
                ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = TG_RELID AND attnum > 0 AND NOT attisdropped ORDER BY attnum),
                old_row, new_row);
    END IF;
    RETURN NULL;
END $$;
REVOKE ALL ON FUNCTION greenroom_ledger.record() FROM PUBLIC;

-- The tables that may get triggers. Libraries keep sessions, locks, migrations and ids in those that are left out.
-- A partitioned table gets none of its own, since a table that has the same trigger could not be attached to it.
CREATE OR REPLACE FUNCTION greenroom_ledger.tables(kept text[]) RETURNS TABLE (relation regclass, schema text, covered boolean)
LANGUAGE sql STABLE
AS $$
    SELECT c.oid::regclass, n.nspname::text, EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgname = '!greenroom ledger')
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        JOIN pg_class w ON w.oid = coalesce(pg_partition_root(c.oid), c.oid) JOIN pg_namespace wn ON wn.oid = w.relnamespace
    WHERE c.oid >= 16384 AND c.relkind = 'r' AND n.nspname !~ '^pg_|^(information_schema|greenroom_(ledger|journal|changes))$'
        AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
        AND NOT kept && ARRAY[n.nspname || '.' || c.relname, concat(nullif(n.nspname, 'public') || '.', c.relname),
                              wn.nspname || '.' || w.relname, concat(nullif(wn.nspname, 'public') || '.', w.relname)]
        AND w.relname !~* '^(${usual tables})$'
        AND NOT (c.relnatts <= 2 AND EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attname ~ '^(${id columns})$'))
$$;

-- Triggers fire in the order of their names, and this one must see a change before another reacts to it.
-- The argument says who installed them: those of a run go with the last run.
CREATE OR REPLACE FUNCTION greenroom_ledger.cover(relation regclass, installer text) RETURNS void LANGUAGE plpgsql
SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    mark text := current_setting('greenroom.mark', true);
BEGIN
    PERFORM set_config('greenroom.mark', '', true); -- this DDL is no test's
    EXECUTE format('CREATE TRIGGER "!greenroom ledger" AFTER INSERT OR UPDATE OR DELETE ON %1$s FOR EACH ROW %2$s (%3$L);'
        'CREATE TRIGGER "!greenroom ledger truncate" BEFORE TRUNCATE ON %1$s FOR EACH STATEMENT %2$s (%3$L)',
        relation, $when$WHEN (current_setting('greenroom.mark', true) <> '') EXECUTE FUNCTION greenroom_ledger.record$when$, installer);
    -- Scripts that load data often act as a replica, to get round foreign keys.
    IF pg_has_role((SELECT relowner FROM pg_class WHERE oid = relation), 'USAGE') THEN
        EXECUTE format('ALTER TABLE ONLY %s ENABLE ALWAYS TRIGGER "!greenroom ledger", ENABLE ALWAYS TRIGGER "!greenroom ledger truncate"', relation);
    END IF;
    PERFORM set_config('greenroom.mark', coalesce(mark, ''), true);
END $$;

-- The entry of a DDL command names its object in "columns". Dropping the object takes back what its run did to it.
CREATE OR REPLACE FUNCTION greenroom_ledger.after_ddl() RETURNS event_trigger LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    mark text[] := string_to_array(current_setting('greenroom.mark', true), ' ');
    objects text[];
    lasting boolean := obj_description('greenroom_ledger'::regnamespace, 'pg_namespace') <> 'format 1';
BEGIN
    IF TG_EVENT = 'sql_drop' AND cardinality(mark) > 0 THEN
        WITH dropped AS (SELECT concat(classid, ':', objid) AS object, original, is_temporary FROM pg_event_trigger_dropped_objects() WHERE objsubid = 0),
        undone AS (DELETE FROM greenroom_ledger.change WHERE run = mark[1] AND relation IS NULL AND columns[1] IN (SELECT object FROM dropped)
                   RETURNING columns[1] AS object, operation)
        SELECT array_agg(object) INTO objects FROM dropped
        WHERE original AND NOT is_temporary AND object NOT IN (SELECT object FROM undone WHERE operation ~ '^CREATE|^SELECT');
    ELSIF TG_EVENT = 'ddl_command_end' AND TG_TAG <> 'REFRESH MATERIALIZED VIEW' THEN
        -- GRANT and REVOKE name no object.
        objects := ARRAY(SELECT concat(classid, ':', objid) FROM pg_event_trigger_ddl_commands()
            WHERE coalesce(schema_name, '') !~ '^pg_temp' ORDER BY object_type IN ('sequence', 'index') LIMIT 1);
        PERFORM greenroom_ledger.cover(t.relation, CASE WHEN lasting THEN 'dba' ELSE 'run' END)
        FROM (SELECT DISTINCT objid FROM pg_event_trigger_ddl_commands()
              WHERE object_type = 'table' AND NOT in_extension AND command_tag !~ '^ALTER') created,
            LATERAL (SELECT * FROM greenroom_ledger.tables(ARRAY(SELECT unnest(kept) FROM greenroom_ledger.run)) WHERE relation = objid) t
        WHERE NOT covered AND (cardinality(mark) > 0
            OR EXISTS (SELECT FROM greenroom_ledger.run WHERE isfinite(heartbeat) AND coalesce(schema = ANY (schemas), true))
            OR EXISTS (SELECT FROM greenroom_ledger.tables('{}') other WHERE lasting AND other.covered AND other.schema = t.schema));
    END IF;
    IF cardinality(objects) > 0 AND cardinality(mark) > 0 THEN
        INSERT INTO greenroom_ledger.change (run, owner, phase, source, test, transaction, operation, columns)
        VALUES (mark[1], mark[2]::bigint, mark[3]::int, mark[4], array_to_string(mark[5:], ' '), txid_current(), TG_TAG, objects);
    END IF;
EXCEPTION WHEN OTHERS THEN
    RAISE WARNING 'Greenroom could not follow this %: %', TG_TAG, SQLERRM; -- a migration must never fail for it
END $$;

-- Only a superuser may create these. Without them, Greenroom looks for new tables before each test.
DO $$
BEGIN
    CREATE EVENT TRIGGER greenroom_ledger_ddl ON ddl_command_end EXECUTE FUNCTION greenroom_ledger.after_ddl();
    CREATE EVENT TRIGGER greenroom_ledger_drop ON sql_drop EXECUTE FUNCTION greenroom_ledger.after_ddl();
    ALTER EVENT TRIGGER greenroom_ledger_ddl ENABLE ALWAYS;
    ALTER EVENT TRIGGER greenroom_ledger_drop ENABLE ALWAYS;
EXCEPTION WHEN insufficient_privilege OR duplicate_object THEN
    NULL;
END $$;
