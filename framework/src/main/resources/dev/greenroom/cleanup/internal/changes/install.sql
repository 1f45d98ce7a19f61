-- Greenroom's record of the rows that tests change, from which it undoes those changes.
-- The triggers fire only on a connection that has set greenroom.owner.
-- To remove all of it, run: DROP SCHEMA greenroom_changes CASCADE;

CREATE SCHEMA greenroom_changes;
COMMENT ON SCHEMA greenroom_changes IS 'format 1';

CREATE TABLE greenroom_changes.run (
    id        text PRIMARY KEY,
    host      text        NOT NULL,
    pid       bigint      NOT NULL,
    heartbeat timestamptz NOT NULL
);

-- The tables whose changes a run does not undo, for the sweep that may follow it.
CREATE TABLE greenroom_changes.kept (
    run  text,
    name text,
    PRIMARY KEY (run, name)
);

-- The id is made of the time in microseconds and the process. A sequence would change what lastval() tells the application.
CREATE TABLE greenroom_changes.change (
    id          bigint NOT NULL DEFAULT (extract(epoch FROM clock_timestamp()) * 1000000)::bigint * 1024 + pg_backend_pid() % 1024,
    run         text   NOT NULL,
    owner       bigint NOT NULL,
    phase       int    NOT NULL,
    source      text   NOT NULL,
    test        text   NOT NULL,
    transaction bigint NOT NULL,
    operation   text   NOT NULL,
    relation    regclass,
    columns     text[],
    old_row     text,
    new_row     text,
    PRIMARY KEY (id, transaction)
);
CREATE INDEX ON greenroom_changes.change (run, owner, id);

-- A change can be read by those who may read all of its table, and forgotten by those who may also write to that.
ALTER TABLE greenroom_changes.change ENABLE ROW LEVEL SECURITY;
CREATE POLICY readers ON greenroom_changes.change FOR SELECT USING (
    relation IS NULL
    OR (has_table_privilege(relation, 'SELECT') AND NOT row_security_active(relation)
        AND NOT coalesce(row_security_active(pg_partition_root(relation)), false))
    OR (has_table_privilege(pg_partition_root(relation), 'SELECT') AND NOT row_security_active(pg_partition_root(relation))));
CREATE POLICY writers ON greenroom_changes.change FOR DELETE USING (
    relation IS NULL
    OR has_table_privilege(relation, 'INSERT, UPDATE, DELETE, TRUNCATE')
    OR has_table_privilege(pg_partition_root(relation), 'INSERT, UPDATE, DELETE, TRUNCATE'));

-- A row is kept as its text. With these settings, that is the same for every writer and reads back exactly.
CREATE FUNCTION greenroom_changes.record() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET DateStyle = 'ISO, MDY' SET IntervalStyle = postgres SET TimeZone = 'UTC'
SET extra_float_digits = 3 SET bytea_output = hex SET lc_monetary = 'C'
AS $$
DECLARE
    mark text[] := string_to_array(current_setting('greenroom.owner'), ' ');
    old_row text := CASE WHEN TG_OP IN ('UPDATE', 'DELETE') THEN textin(record_out(OLD)) END;
    new_row text := CASE WHEN TG_OP IN ('UPDATE', 'INSERT') THEN textin(record_out(NEW)) END;
BEGIN
    IF (old_row = new_row) IS NOT TRUE THEN
        INSERT INTO greenroom_changes.change (run, owner, phase, source, test, transaction, operation, relation, columns, old_row, new_row)
        VALUES (mark[1], mark[2]::bigint, mark[3]::int,
                CASE WHEN mark[4] = 'SEEDER' AND pg_trigger_depth() > 1 THEN 'APPLICATION' ELSE mark[4] END,
                mark[5], txid_current(), TG_OP, TG_RELID,
                ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = TG_RELID AND attnum > 0 AND NOT attisdropped ORDER BY attnum),
                old_row, new_row);
    END IF;
    RETURN NULL;
END $$;

-- Counts a run's changes by table, also those that the caller may not read, and forgets what is no longer needed.
CREATE FUNCTION greenroom_changes.pending(of_run text) RETURNS TABLE (relation oid, name text, changes bigint)
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp
AS $$
    DELETE FROM greenroom_changes.change c
    WHERE run = of_run AND c.relation IS NOT NULL
        AND NOT EXISTS (SELECT FROM pg_class WHERE oid = c.relation);
    DELETE FROM greenroom_changes.kept WHERE run = of_run AND NOT EXISTS (SELECT FROM greenroom_changes.change WHERE run = of_run);
    SELECT c.relation::oid, c.relation::text, count(*) FROM greenroom_changes.change c
    WHERE run = of_run GROUP BY c.relation
$$;

CREATE FUNCTION greenroom_changes.runs() RETURNS SETOF text LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp
AS 'SELECT run FROM greenroom_changes.change UNION SELECT id FROM greenroom_changes.run';

-- A partitioned table gets no trigger of its own, since a table that has the same trigger could not be attached to it.
CREATE VIEW greenroom_changes.uncovered AS
SELECT c.oid::regclass AS relation
FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE c.relkind = 'r' AND n.nspname !~ '^pg_|^(information_schema|greenroom_journal|greenroom_changes)$'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
    AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgname = '!greenroom');

-- Triggers fire in the order of their names, and this one must see a change before another reacts to it.
CREATE FUNCTION greenroom_changes.cover(relation regclass) RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    mark text := current_setting('greenroom.owner', true);
BEGIN
    PERFORM set_config('greenroom.owner', '', true); -- this DDL is no test's
    EXECUTE format('CREATE TRIGGER "!greenroom" AFTER INSERT OR UPDATE OR DELETE ON %1$s FOR EACH ROW %2$s;'
        'CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON %1$s FOR EACH STATEMENT %2$s',
        relation, $when$WHEN (current_setting('greenroom.owner', true) <> '') EXECUTE FUNCTION greenroom_changes.record()$when$);
    -- Scripts that load data often act as a replica, to get round foreign keys.
    IF pg_has_role((SELECT relowner FROM pg_class WHERE oid = relation), 'USAGE') THEN
        EXECUTE format('ALTER TABLE ONLY %s ENABLE ALWAYS TRIGGER "!greenroom", ENABLE ALWAYS TRIGGER "!greenroom truncate"', relation);
    END IF;
    PERFORM set_config('greenroom.owner', coalesce(mark, ''), true);
END $$;

CREATE FUNCTION greenroom_changes.after_ddl() RETURNS event_trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    mark text[] := string_to_array(current_setting('greenroom.owner', true), ' ');
    lasting boolean;
BEGIN
    IF TG_EVENT = 'sql_drop' THEN
        lasting := EXISTS (SELECT FROM pg_event_trigger_dropped_objects() WHERE original AND NOT is_temporary);
    ELSE
        lasting := EXISTS (SELECT FROM pg_event_trigger_ddl_commands()
            WHERE coalesce(schema_name, '') !~ '^pg_temp');
        PERFORM greenroom_changes.cover(relation) FROM greenroom_changes.uncovered
        WHERE relation::oid = ANY (ARRAY(SELECT objid FROM pg_event_trigger_ddl_commands() WHERE object_type = 'table' AND NOT in_extension));
    END IF;
    IF lasting AND cardinality(mark) > 0 THEN
        INSERT INTO greenroom_changes.change (run, owner, phase, source, test, transaction, operation)
        VALUES (mark[1], mark[2]::bigint, mark[3]::int, mark[4], mark[5], txid_current(), TG_TAG);
    END IF;
EXCEPTION WHEN OTHERS THEN
    RAISE WARNING 'Greenroom could not follow this %: %', TG_TAG, SQLERRM; -- a migration must never fail for it
END $$;

-- Only a superuser may create these. Without them, Greenroom looks for new tables before each test.
DO $$
BEGIN
    CREATE EVENT TRIGGER greenroom_after_ddl ON ddl_command_end EXECUTE FUNCTION greenroom_changes.after_ddl();
    CREATE EVENT TRIGGER greenroom_after_drop ON sql_drop EXECUTE FUNCTION greenroom_changes.after_ddl();
    ALTER EVENT TRIGGER greenroom_after_ddl ENABLE ALWAYS;
    ALTER EVENT TRIGGER greenroom_after_drop ENABLE ALWAYS;
EXCEPTION WHEN insufficient_privilege THEN
    NULL;
END $$;

GRANT USAGE ON SCHEMA greenroom_changes TO PUBLIC;
GRANT SELECT ON greenroom_changes.uncovered TO PUBLIC;
GRANT SELECT, DELETE ON greenroom_changes.change TO PUBLIC;
GRANT SELECT, INSERT, UPDATE, DELETE ON greenroom_changes.run, greenroom_changes.kept TO PUBLIC;
