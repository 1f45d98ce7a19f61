-- Greenroom's ledger of what tests have changed, from which it takes those changes back.
-- The tables start unlogged, so that no publication ever sees them.

CREATE SCHEMA IF NOT EXISTS greenroom_ledger;
COMMENT ON SCHEMA greenroom_ledger IS 'format 1';

-- A run's triggers go on the tables of its schemas, or of all if that is null, but not on those that it keeps.
CREATE UNLOGGED TABLE IF NOT EXISTS greenroom_ledger.run (
    id        text PRIMARY KEY,
    host      text        NOT NULL,
    pid       bigint      NOT NULL,
    heartbeat timestamptz NOT NULL,
    schemas   text[]               DEFAULT '{}',
    kept      text[]      NOT NULL DEFAULT '{}'
);

-- The id is made of the time in microseconds and the process. A sequence would change what lastval() tells the application.
CREATE UNLOGGED TABLE IF NOT EXISTS greenroom_ledger.change (
    id          bigint  NOT NULL DEFAULT (date_part('epoch', clock_timestamp()) * 1000000)::bigint * 1024 + pg_backend_pid() % 1024,
    run         text    NOT NULL,
    owner       bigint  NOT NULL,
    phase       int     NOT NULL,
    source      text    NOT NULL,
    test        text    NOT NULL,
    transaction bigint  NOT NULL,
    waiting     boolean NOT NULL DEFAULT false,
    operation   text    NOT NULL,
    relation    regclass,
    storage     bigint,
    place       text,
    writer      bigint,
    columns     text[],
    old_row     text,
    new_row     text,
    PRIMARY KEY (id, transaction)
);
CREATE INDEX IF NOT EXISTS change_owner ON greenroom_ledger.change (run, owner);
CREATE INDEX IF NOT EXISTS change_waiting ON greenroom_ledger.change (source) WHERE waiting;

CREATE UNLOGGED TABLE IF NOT EXISTS greenroom_ledger.note (
    run     text,
    number  bigint,
    content text NOT NULL,
    PRIMARY KEY (run, number)
);

-- The rows that were removed without proof, for the command "restore".
CREATE UNLOGGED TABLE IF NOT EXISTS greenroom_ledger.removed (
    LIKE greenroom_ledger.change INCLUDING DEFAULTS,
    PRIMARY KEY (id, transaction)
);

-- Every run calls this first. A publication of all tables leaves out the unlogged ones, and its subscriber would stop at a table that
-- it lacks. A backup fails at a table that its user cannot read, and a role that can read all other tables learns nothing new here.
CREATE OR REPLACE FUNCTION greenroom_ledger.fit_in() RETURNS void LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    name text;
BEGIN
    FOR name IN SELECT oid::regclass FROM pg_class WHERE relnamespace = 'greenroom_ledger'::regnamespace AND relkind = 'r'
        AND relpersistence = 'p' AND EXISTS (SELECT FROM pg_publication WHERE puballtables)
    LOOP
        EXECUTE format('ALTER TABLE %s SET UNLOGGED', name);
    END LOOP;
    FOR name IN SELECT rolname FROM pg_roles r WHERE rolname !~ '^pg_'
        AND NOT has_table_privilege(r.oid, 'greenroom_ledger.change', 'SELECT')
        AND (SELECT bool_and(has_table_privilege(r.oid, c.oid, 'SELECT') AND (rolbypassrls OR NOT relrowsecurity)) FROM pg_class c
             WHERE c.oid >= 16384 AND relkind = 'r' AND relnamespace::regnamespace::text !~ '^(pg_|greenroom_)')
    LOOP
        EXECUTE format('GRANT USAGE ON SCHEMA greenroom_ledger TO %1$I; GRANT SELECT ON ALL TABLES IN SCHEMA greenroom_ledger TO %1$I', name);
    END LOOP;
END $$;

-- Without such a publication, the ledger has to survive a crash of the server. And default privileges are for the application's tables.
DO $$
DECLARE
    statement text;
BEGIN
    FOR statement IN
        SELECT format('ALTER TABLE %s SET LOGGED', oid::regclass) FROM pg_class
        WHERE relnamespace = 'greenroom_ledger'::regnamespace AND relkind = 'r' AND NOT EXISTS (SELECT FROM pg_publication WHERE puballtables)
        UNION ALL
        SELECT DISTINCT format('REVOKE ALL ON %s FROM %s', oid::regclass, CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END)
        FROM pg_class, aclexplode(relacl) WHERE relnamespace = 'greenroom_ledger'::regnamespace AND grantee <> relowner
    LOOP
        EXECUTE statement;
    END LOOP;
END $$;
