SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA archive;
CREATE SCHEMA greenroom_ledger;
COMMENT ON SCHEMA greenroom_ledger IS 'format 1';
CREATE FUNCTION greenroom_ledger.after_ddl() RETURNS event_trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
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
    ELSIF TG_EVENT = 'ddl_command_end' THEN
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
CREATE FUNCTION greenroom_ledger.cover(relation regclass, installer text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $_$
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
END $_$;
CREATE FUNCTION greenroom_ledger.fit_in() RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $_$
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
END $_$;
CREATE FUNCTION greenroom_ledger.record() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET "DateStyle" TO 'ISO, MDY'
    SET "IntervalStyle" TO 'postgres'
    SET "TimeZone" TO 'UTC'
    SET extra_float_digits TO '3'
    SET bytea_output TO 'hex'
    SET lc_monetary TO 'C'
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
CREATE FUNCTION greenroom_ledger.tables(kept text[]) RETURNS TABLE(relation regclass, schema text, covered boolean)
    LANGUAGE sql STABLE
    AS $_$
    SELECT c.oid::regclass, n.nspname::text, EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgname = '!greenroom ledger')
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        JOIN pg_class w ON w.oid = coalesce(pg_partition_root(c.oid), c.oid) JOIN pg_namespace wn ON wn.oid = w.relnamespace
    WHERE c.oid >= 16384 AND c.relkind = 'r' AND n.nspname !~ '^pg_|^(information_schema|greenroom_(ledger|journal|changes))$'
        AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
        AND NOT kept && ARRAY[n.nspname || '.' || c.relname, concat(nullif(n.nspname, 'public') || '.', c.relname),
                              wn.nspname || '.' || w.relname, concat(nullif(wn.nspname, 'public') || '.', w.relname)]
        AND w.relname !~* '^(spring_session(_attributes)?|persistent_logins|hibernate_sequences?|shedlock|int_lock|qrtz_\w+|flyway_schema_history|databasechangelog(lock)?)$'
        AND NOT (c.relnatts <= 2 AND EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attname ~ '^(next_val|next_hi|sequence_next_hi_value|seq_count)$'))
$_$;
SET default_tablespace = '';
CREATE TABLE archive.event (
    id integer NOT NULL,
    year integer NOT NULL,
    name text
)
PARTITION BY LIST (year);
CREATE SEQUENCE archive.event_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE archive.event_id_seq OWNED BY archive.event.id;
SET default_table_access_method = heap;
CREATE TABLE archive.event_2025 (
    id integer DEFAULT nextval('archive.event_id_seq'::regclass) NOT NULL,
    year integer NOT NULL,
    name text
);
CREATE TABLE greenroom_ledger.change (
    id bigint DEFAULT ((((date_part('epoch'::text, clock_timestamp()) * (1000000)::double precision))::bigint * 1024) + (pg_backend_pid() % 1024)) NOT NULL,
    run text NOT NULL,
    owner bigint NOT NULL,
    phase integer NOT NULL,
    source text NOT NULL,
    test text NOT NULL,
    transaction bigint NOT NULL,
    waiting boolean DEFAULT false NOT NULL,
    operation text NOT NULL,
    relation regclass,
    storage bigint,
    place text,
    writer bigint,
    columns text[],
    old_row text,
    new_row text
);
CREATE TABLE greenroom_ledger.note (
    run text NOT NULL,
    number bigint NOT NULL,
    content text NOT NULL
);
CREATE TABLE greenroom_ledger.removed (
    id bigint DEFAULT ((((date_part('epoch'::text, clock_timestamp()) * (1000000)::double precision))::bigint * 1024) + (pg_backend_pid() % 1024)) NOT NULL,
    run text NOT NULL,
    owner bigint NOT NULL,
    phase integer NOT NULL,
    source text NOT NULL,
    test text NOT NULL,
    transaction bigint NOT NULL,
    waiting boolean DEFAULT false NOT NULL,
    operation text NOT NULL,
    relation regclass,
    storage bigint,
    place text,
    writer bigint,
    columns text[],
    old_row text,
    new_row text
);
CREATE TABLE greenroom_ledger.run (
    id text NOT NULL,
    host text NOT NULL,
    pid bigint NOT NULL,
    heartbeat timestamp with time zone NOT NULL,
    schemas text[] DEFAULT '{}'::text[],
    kept text[] DEFAULT '{}'::text[] NOT NULL
);
CREATE TABLE public."Gift Card" (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text
);
CREATE TABLE public.customer (
    id integer NOT NULL,
    name text,
    city text
);
CREATE SEQUENCE public.customer_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.customer_id_seq OWNED BY public.customer.id;
CREATE TABLE public.label (
    code text NOT NULL,
    name text,
    product_id integer
);
CREATE TABLE public.login (
    token text NOT NULL,
    name text
);
CREATE TABLE public.product (
    id integer NOT NULL,
    name text,
    undo text
);
CREATE SEQUENCE public.product_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.product_id_seq OWNED BY public.product.id;
CREATE TABLE public.purchase (
    id integer NOT NULL,
    name text,
    customer_id integer,
    product_id integer
);
CREATE SEQUENCE public.purchase_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.purchase_id_seq OWNED BY public.purchase.id;
CREATE TABLE public.stock (
    depot text NOT NULL,
    shelf integer NOT NULL,
    name text
);
CREATE TABLE public.visit (
    id integer NOT NULL,
    name text,
    campaign text,
    customer_id integer
);
CREATE SEQUENCE public.visit_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.visit_id_seq OWNED BY public.visit.id;
ALTER TABLE ONLY archive.event ATTACH PARTITION archive.event_2025 FOR VALUES IN (2025);
ALTER TABLE ONLY archive.event ALTER COLUMN id SET DEFAULT nextval('archive.event_id_seq'::regclass);
ALTER TABLE ONLY public.customer ALTER COLUMN id SET DEFAULT nextval('public.customer_id_seq'::regclass);
ALTER TABLE ONLY public.product ALTER COLUMN id SET DEFAULT nextval('public.product_id_seq'::regclass);
ALTER TABLE ONLY public.purchase ALTER COLUMN id SET DEFAULT nextval('public.purchase_id_seq'::regclass);
ALTER TABLE ONLY public.visit ALTER COLUMN id SET DEFAULT nextval('public.visit_id_seq'::regclass);
INSERT INTO archive.event_2025 VALUES (1, 2025, 'old event');
INSERT INTO archive.event_2025 VALUES (2, 2025, 'event in a partition');
INSERT INTO greenroom_ledger.change VALUES (1842080008206067137, 'gr26yyyj6pd0ir', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 45004, false, 'INSERT', 'public.customer', 24015, NULL, NULL, '{id,name,city}', NULL, '(2,"customer Zoë ""Z"" O''Neill",)');
INSERT INTO greenroom_ledger.change VALUES (1842080008249958849, 'gr26yyyj6pd0ir', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 45005, false, 'UPDATE', 'public.stock', 24055, NULL, NULL, '{depot,shelf,name}', '(north,2,"old stock")', '(north,3,"old stock, renamed")');
INSERT INTO greenroom_ledger.change VALUES (1842080008252583361, 'gr26yyyj6pd0ir', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 45006, false, 'UPDATE', 'public.stock', 24055, NULL, NULL, '{depot,shelf,name}', '(north,3,"old stock, renamed")', '(north,4,"old stock, renamed, renamed")');
INSERT INTO greenroom_ledger.change VALUES (1842080008261727681, 'gr26yyyj6pd0ir', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 45007, false, 'UPDATE', 'public.visit', 24078, NULL, NULL, '{id,name,campaign,customer_id}', '(1,"old visit",winter,1)', '(1,"old visit","",)');
INSERT INTO greenroom_ledger.change VALUES (1842080008270412225, 'gr26yyyj6pd0ir', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 45008, false, 'DELETE', 'public.customer', 24015, NULL, NULL, '{id,name,city}', '(1,"old customer",)', NULL);
INSERT INTO greenroom_ledger.change VALUES (1842080008271420865, 'gr26yyyj6pd0ir', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 45008, false, 'DELETE', 'public.purchase', 24037, NULL, NULL, '{id,name,customer_id,product_id}', '(1,"old purchase",1,1)', NULL);
INSERT INTO greenroom_ledger.change VALUES (1842080008279249345, 'gr26yyyj6pd0ir', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 45009, false, 'DELETE', 'public."Gift Card"', 24062, NULL, NULL, '{id,name}', '(ab68ffcb-ab53-4a47-8dc6-afbb63f81021,"old gift card")', NULL);
INSERT INTO greenroom_ledger.change VALUES (1842080008297883073, 'gr26yyyj6pd0ir', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 45012, false, 'INSERT', 'archive.event_2025', 24111, NULL, NULL, '{id,year,name}', NULL, '(2,2025,"event in a partition")');
INSERT INTO greenroom_ledger.note VALUES ('gr26yyyj6pd0ir', 0, '{"mark":{"run":"gr26yyyj6pd0ir","owner":0,"phase":0,"source":"JOB","test":""},"number":0,"what":"","request":null,"rows":null,"hasRows":false,"facts":{"sequences":{},"contested":[],"keptTables":["login"]}}');
INSERT INTO greenroom_ledger.run VALUES ('gr26yyyj6pd0ir', 'another machine', 22921, '2027-01-02 16:10:57.832135+00', '{public,archive}', '{login}');
INSERT INTO public.customer VALUES (2, 'customer Zoë "Z" O''Neill', NULL);
INSERT INTO public.customer VALUES (3, 'colleague''s customer', NULL);
INSERT INTO public.login VALUES ('first', 'old login');
INSERT INTO public.login VALUES ('second', 'login in a kept table');
INSERT INTO public.product VALUES (1, 'old product', 'DELETE /products/1');
INSERT INTO public.stock VALUES ('north', 4, 'old stock, renamed, renamed');
INSERT INTO public.visit VALUES (1, 'old visit', '', NULL);
SELECT pg_catalog.setval('archive.event_id_seq', 2, true);
SELECT pg_catalog.setval('public.customer_id_seq', 3, true);
SELECT pg_catalog.setval('public.product_id_seq', 1, true);
SELECT pg_catalog.setval('public.purchase_id_seq', 1, true);
SELECT pg_catalog.setval('public.visit_id_seq', 1, true);
ALTER TABLE ONLY archive.event
    ADD CONSTRAINT event_pkey PRIMARY KEY (id, year);
ALTER TABLE ONLY archive.event_2025
    ADD CONSTRAINT event_2025_pkey PRIMARY KEY (id, year);
ALTER TABLE ONLY greenroom_ledger.change
    ADD CONSTRAINT change_pkey PRIMARY KEY (id, transaction);
ALTER TABLE ONLY greenroom_ledger.note
    ADD CONSTRAINT note_pkey PRIMARY KEY (run, number);
ALTER TABLE ONLY greenroom_ledger.removed
    ADD CONSTRAINT removed_pkey PRIMARY KEY (id, transaction);
ALTER TABLE ONLY greenroom_ledger.run
    ADD CONSTRAINT run_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public."Gift Card"
    ADD CONSTRAINT "Gift Card_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public.customer
    ADD CONSTRAINT customer_name_key UNIQUE (name);
ALTER TABLE ONLY public.customer
    ADD CONSTRAINT customer_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.label
    ADD CONSTRAINT label_pkey PRIMARY KEY (code);
ALTER TABLE ONLY public.login
    ADD CONSTRAINT login_pkey PRIMARY KEY (token);
ALTER TABLE ONLY public.product
    ADD CONSTRAINT product_name_key UNIQUE (name);
ALTER TABLE ONLY public.product
    ADD CONSTRAINT product_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.stock
    ADD CONSTRAINT stock_pkey PRIMARY KEY (depot, shelf);
ALTER TABLE ONLY public.visit
    ADD CONSTRAINT visit_pkey PRIMARY KEY (id);
CREATE INDEX change_owner ON greenroom_ledger.change USING btree (run, owner);
CREATE INDEX change_waiting ON greenroom_ledger.change USING btree (source) WHERE waiting;
ALTER INDEX archive.event_pkey ATTACH PARTITION archive.event_2025_pkey;
CREATE TRIGGER "!greenroom ledger" AFTER INSERT OR DELETE OR UPDATE ON archive.event_2025 FOR EACH ROW WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE archive.event_2025 ENABLE ALWAYS TRIGGER "!greenroom ledger";
CREATE TRIGGER "!greenroom ledger truncate" BEFORE TRUNCATE ON archive.event_2025 FOR EACH STATEMENT WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE archive.event_2025 ENABLE ALWAYS TRIGGER "!greenroom ledger truncate";
CREATE TRIGGER "!greenroom ledger" AFTER INSERT OR DELETE OR UPDATE ON public."Gift Card" FOR EACH ROW WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public."Gift Card" ENABLE ALWAYS TRIGGER "!greenroom ledger";
CREATE TRIGGER "!greenroom ledger" AFTER INSERT OR DELETE OR UPDATE ON public.customer FOR EACH ROW WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.customer ENABLE ALWAYS TRIGGER "!greenroom ledger";
CREATE TRIGGER "!greenroom ledger" AFTER INSERT OR DELETE OR UPDATE ON public.label FOR EACH ROW WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.label ENABLE ALWAYS TRIGGER "!greenroom ledger";
CREATE TRIGGER "!greenroom ledger" AFTER INSERT OR DELETE OR UPDATE ON public.product FOR EACH ROW WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.product ENABLE ALWAYS TRIGGER "!greenroom ledger";
CREATE TRIGGER "!greenroom ledger" AFTER INSERT OR DELETE OR UPDATE ON public.purchase FOR EACH ROW WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.purchase ENABLE ALWAYS TRIGGER "!greenroom ledger";
CREATE TRIGGER "!greenroom ledger" AFTER INSERT OR DELETE OR UPDATE ON public.stock FOR EACH ROW WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.stock ENABLE ALWAYS TRIGGER "!greenroom ledger";
CREATE TRIGGER "!greenroom ledger" AFTER INSERT OR DELETE OR UPDATE ON public.visit FOR EACH ROW WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.visit ENABLE ALWAYS TRIGGER "!greenroom ledger";
CREATE TRIGGER "!greenroom ledger truncate" BEFORE TRUNCATE ON public."Gift Card" FOR EACH STATEMENT WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public."Gift Card" ENABLE ALWAYS TRIGGER "!greenroom ledger truncate";
CREATE TRIGGER "!greenroom ledger truncate" BEFORE TRUNCATE ON public.customer FOR EACH STATEMENT WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.customer ENABLE ALWAYS TRIGGER "!greenroom ledger truncate";
CREATE TRIGGER "!greenroom ledger truncate" BEFORE TRUNCATE ON public.label FOR EACH STATEMENT WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.label ENABLE ALWAYS TRIGGER "!greenroom ledger truncate";
CREATE TRIGGER "!greenroom ledger truncate" BEFORE TRUNCATE ON public.product FOR EACH STATEMENT WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.product ENABLE ALWAYS TRIGGER "!greenroom ledger truncate";
CREATE TRIGGER "!greenroom ledger truncate" BEFORE TRUNCATE ON public.purchase FOR EACH STATEMENT WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.purchase ENABLE ALWAYS TRIGGER "!greenroom ledger truncate";
CREATE TRIGGER "!greenroom ledger truncate" BEFORE TRUNCATE ON public.stock FOR EACH STATEMENT WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.stock ENABLE ALWAYS TRIGGER "!greenroom ledger truncate";
CREATE TRIGGER "!greenroom ledger truncate" BEFORE TRUNCATE ON public.visit FOR EACH STATEMENT WHEN ((current_setting('greenroom.mark'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_ledger.record('run');
ALTER TABLE public.visit ENABLE ALWAYS TRIGGER "!greenroom ledger truncate";
ALTER TABLE ONLY public.label
    ADD CONSTRAINT label_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id);
ALTER TABLE ONLY public.visit
    ADD CONSTRAINT visit_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id);
CREATE EVENT TRIGGER greenroom_ledger_ddl ON ddl_command_end
   EXECUTE FUNCTION greenroom_ledger.after_ddl();
ALTER EVENT TRIGGER greenroom_ledger_ddl ENABLE ALWAYS;
CREATE EVENT TRIGGER greenroom_ledger_drop ON sql_drop
   EXECUTE FUNCTION greenroom_ledger.after_ddl();
ALTER EVENT TRIGGER greenroom_ledger_drop ENABLE ALWAYS;
