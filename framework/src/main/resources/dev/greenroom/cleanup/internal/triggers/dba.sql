COMMENT ON SCHEMA greenroom_ledger IS '${lasting}';

-- The tables of the schemas on the search path get triggers. If the application has further schemas, add them to it first.
-- The roles that can read and write all of those tables may use the ledger. To let another one, run the same three grants for it.
DO $$
DECLARE
    tables regclass[] := ARRAY(SELECT relation FROM greenroom_ledger.tables('{}') WHERE schema = ANY (current_schemas(false)));
    target regclass;
    name text;
BEGIN
    FOREACH target IN ARRAY tables LOOP
        EXECUTE format('DROP TRIGGER IF EXISTS "!greenroom ledger" ON %1$s; DROP TRIGGER IF EXISTS "!greenroom ledger truncate" ON %1$s', target);
        PERFORM greenroom_ledger.cover(target, 'dba');
    END LOOP;
    FOR name IN SELECT rolname FROM pg_roles r WHERE rolname !~ '^pg_' AND NOT rolsuper
        AND (SELECT bool_and(has_table_privilege(r.oid, t, privilege)) FROM unnest(tables) t, unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) privilege)
    LOOP
        EXECUTE format('GRANT USAGE ON SCHEMA greenroom_ledger TO %I', name);
        EXECUTE format('GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA greenroom_ledger TO %I', name);
        EXECUTE format('GRANT EXECUTE ON FUNCTION greenroom_ledger.record() TO %I', name);
    END LOOP;
END $$;

SELECT greenroom_ledger.fit_in();

-- An undo must not fire the application's own triggers. If there are any, and the tests' user does not own their tables, add:
-- GRANT SET ON PARAMETER session_replication_role TO the_tests_user;

-- Version 0.1.0 had triggers of its own. Once no run of it uses this database, add:
-- DROP SCHEMA IF EXISTS greenroom_changes CASCADE;
