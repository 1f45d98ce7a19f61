SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET transaction_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA archive;
CREATE SCHEMA greenroom_changes;
COMMENT ON SCHEMA greenroom_changes IS 'format 1';
CREATE FUNCTION greenroom_changes.after_ddl() RETURNS event_trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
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
CREATE FUNCTION greenroom_changes.cover(relation regclass) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $_$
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
END $_$;
CREATE FUNCTION greenroom_changes.pending(of_run text) RETURNS TABLE(relation oid, name text, changes bigint)
    LANGUAGE sql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
    DELETE FROM greenroom_changes.change c
    WHERE run = of_run AND c.relation IS NOT NULL
        AND NOT EXISTS (SELECT FROM pg_class WHERE oid = c.relation);
    DELETE FROM greenroom_changes.kept WHERE run = of_run AND NOT EXISTS (SELECT FROM greenroom_changes.change WHERE run = of_run);
    SELECT c.relation::oid, c.relation::text, count(*) FROM greenroom_changes.change c
    WHERE run = of_run GROUP BY c.relation
$$;
CREATE FUNCTION greenroom_changes.record() RETURNS trigger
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
CREATE FUNCTION greenroom_changes.runs() RETURNS SETOF text
    LANGUAGE sql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$SELECT run FROM greenroom_changes.change UNION SELECT id FROM greenroom_changes.run$$;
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
    id integer DEFAULT nextval('archive.event_id_seq'::regclass) CONSTRAINT event_id_not_null NOT NULL,
    year integer CONSTRAINT event_year_not_null NOT NULL,
    name text
);
CREATE TABLE greenroom_changes.change (
    id bigint DEFAULT ((((EXTRACT(epoch FROM clock_timestamp()) * (1000000)::numeric))::bigint * 1024) + (pg_backend_pid() % 1024)) NOT NULL,
    run text NOT NULL,
    owner bigint NOT NULL,
    phase integer NOT NULL,
    source text NOT NULL,
    test text NOT NULL,
    transaction bigint NOT NULL,
    operation text NOT NULL,
    relation regclass,
    columns text[],
    old_row text,
    new_row text
);
CREATE TABLE greenroom_changes.kept (
    run text NOT NULL,
    name text NOT NULL
);
CREATE TABLE greenroom_changes.run (
    id text NOT NULL,
    host text NOT NULL,
    pid bigint NOT NULL,
    heartbeat timestamp with time zone NOT NULL
);
CREATE VIEW greenroom_changes.uncovered AS
 SELECT (c.oid)::regclass AS relation
   FROM (pg_class c
     JOIN pg_namespace n ON ((n.oid = c.relnamespace)))
  WHERE ((c.relkind = 'r'::"char") AND (n.nspname !~ '^pg_|^(information_schema|greenroom_journal|greenroom_changes)$'::text) AND (NOT (EXISTS ( SELECT
           FROM pg_depend
          WHERE ((pg_depend.classid = ('pg_class'::regclass)::oid) AND (pg_depend.objid = c.oid) AND (pg_depend.deptype = 'e'::"char"))))) AND (NOT (EXISTS ( SELECT
           FROM pg_trigger
          WHERE ((pg_trigger.tgrelid = c.oid) AND (pg_trigger.tgname = '!greenroom'::name))))));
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
INSERT INTO greenroom_changes.change VALUES (1841354455270168897, 'gr26puxvz6u1ej', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 901, 'INSERT', 'public.customer', '{id,name,city}', NULL, '(2,"customer Zoë ""Z"" O''Neill",)');
INSERT INTO greenroom_changes.change VALUES (1841354455335615809, 'gr26puxvz6u1ej', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 902, 'UPDATE', 'public.stock', '{depot,shelf,name}', '(north,2,"old stock")', '(north,3,"old stock, renamed")');
INSERT INTO greenroom_changes.change VALUES (1841354455337600321, 'gr26puxvz6u1ej', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 903, 'UPDATE', 'public.stock', '{depot,shelf,name}', '(north,3,"old stock, renamed")', '(north,4,"old stock, renamed, renamed")');
INSERT INTO greenroom_changes.change VALUES (1841354455349105985, 'gr26puxvz6u1ej', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 904, 'UPDATE', 'public.visit', '{id,name,campaign,customer_id}', '(1,"old visit",winter,1)', '(1,"old visit","",)');
INSERT INTO greenroom_changes.change VALUES (1841354455361349953, 'gr26puxvz6u1ej', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 905, 'DELETE', 'public.customer', '{id,name,city}', '(1,"old customer",)', NULL);
INSERT INTO greenroom_changes.change VALUES (1841354455363071297, 'gr26puxvz6u1ej', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 905, 'DELETE', 'public.purchase', '{id,name,customer_id,product_id}', '(1,"old purchase",1,1)', NULL);
INSERT INTO greenroom_changes.change VALUES (1841354455375708481, 'gr26puxvz6u1ej', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 906, 'DELETE', 'public."Gift Card"', '{id,name}', '(2660eaa1-db13-4c27-910b-f6547649b94a,"old gift card")', NULL);
INSERT INTO greenroom_changes.change VALUES (1841354455391294785, 'gr26puxvz6u1ej', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 907, 'INSERT', 'archive.event_2025', '{id,year,name}', NULL, '(2,2025,"event in a partition")');
INSERT INTO greenroom_changes.change VALUES (1841354455403835713, 'gr26puxvz6u1ej', 1, 0, 'APPLICATION', 'ObservedRun.WritingTestCase.writes', 908, 'INSERT', 'public.login', '{token,name}', NULL, '(second,"login in a kept table")');
INSERT INTO greenroom_changes.kept VALUES ('gr26puxvz6u1ej', 'login');
INSERT INTO greenroom_changes.run VALUES ('gr26puxvz6u1ej', 'another machine', 4361, '2026-12-25 11:21:50.178261+00');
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
ALTER TABLE ONLY greenroom_changes.change
    ADD CONSTRAINT change_pkey PRIMARY KEY (id, transaction);
ALTER TABLE ONLY greenroom_changes.kept
    ADD CONSTRAINT kept_pkey PRIMARY KEY (run, name);
ALTER TABLE ONLY greenroom_changes.run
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
CREATE INDEX change_run_owner_id_idx ON greenroom_changes.change USING btree (run, owner, id);
ALTER INDEX archive.event_pkey ATTACH PARTITION archive.event_2025_pkey;
CREATE TRIGGER "!greenroom" AFTER INSERT OR DELETE OR UPDATE ON archive.event_2025 FOR EACH ROW WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE archive.event_2025 ENABLE ALWAYS TRIGGER "!greenroom";
CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON archive.event_2025 FOR EACH STATEMENT WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE archive.event_2025 ENABLE ALWAYS TRIGGER "!greenroom truncate";
CREATE TRIGGER "!greenroom" AFTER INSERT OR DELETE OR UPDATE ON public."Gift Card" FOR EACH ROW WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public."Gift Card" ENABLE ALWAYS TRIGGER "!greenroom";
CREATE TRIGGER "!greenroom" AFTER INSERT OR DELETE OR UPDATE ON public.customer FOR EACH ROW WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.customer ENABLE ALWAYS TRIGGER "!greenroom";
CREATE TRIGGER "!greenroom" AFTER INSERT OR DELETE OR UPDATE ON public.label FOR EACH ROW WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.label ENABLE ALWAYS TRIGGER "!greenroom";
CREATE TRIGGER "!greenroom" AFTER INSERT OR DELETE OR UPDATE ON public.login FOR EACH ROW WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.login ENABLE ALWAYS TRIGGER "!greenroom";
CREATE TRIGGER "!greenroom" AFTER INSERT OR DELETE OR UPDATE ON public.product FOR EACH ROW WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.product ENABLE ALWAYS TRIGGER "!greenroom";
CREATE TRIGGER "!greenroom" AFTER INSERT OR DELETE OR UPDATE ON public.purchase FOR EACH ROW WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.purchase ENABLE ALWAYS TRIGGER "!greenroom";
CREATE TRIGGER "!greenroom" AFTER INSERT OR DELETE OR UPDATE ON public.stock FOR EACH ROW WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.stock ENABLE ALWAYS TRIGGER "!greenroom";
CREATE TRIGGER "!greenroom" AFTER INSERT OR DELETE OR UPDATE ON public.visit FOR EACH ROW WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.visit ENABLE ALWAYS TRIGGER "!greenroom";
CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON public."Gift Card" FOR EACH STATEMENT WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public."Gift Card" ENABLE ALWAYS TRIGGER "!greenroom truncate";
CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON public.customer FOR EACH STATEMENT WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.customer ENABLE ALWAYS TRIGGER "!greenroom truncate";
CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON public.label FOR EACH STATEMENT WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.label ENABLE ALWAYS TRIGGER "!greenroom truncate";
CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON public.login FOR EACH STATEMENT WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.login ENABLE ALWAYS TRIGGER "!greenroom truncate";
CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON public.product FOR EACH STATEMENT WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.product ENABLE ALWAYS TRIGGER "!greenroom truncate";
CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON public.purchase FOR EACH STATEMENT WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.purchase ENABLE ALWAYS TRIGGER "!greenroom truncate";
CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON public.stock FOR EACH STATEMENT WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.stock ENABLE ALWAYS TRIGGER "!greenroom truncate";
CREATE TRIGGER "!greenroom truncate" AFTER TRUNCATE ON public.visit FOR EACH STATEMENT WHEN ((current_setting('greenroom.owner'::text, true) <> ''::text)) EXECUTE FUNCTION greenroom_changes.record();
ALTER TABLE public.visit ENABLE ALWAYS TRIGGER "!greenroom truncate";
ALTER TABLE ONLY public.label
    ADD CONSTRAINT label_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id);
ALTER TABLE ONLY public.visit
    ADD CONSTRAINT visit_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id);
ALTER TABLE greenroom_changes.change ENABLE ROW LEVEL SECURITY;
CREATE POLICY readers ON greenroom_changes.change FOR SELECT USING (((relation IS NULL) OR (has_table_privilege((relation)::oid, 'SELECT'::text) AND (NOT row_security_active((relation)::oid)) AND (NOT COALESCE(row_security_active((pg_partition_root(relation))::oid), false))) OR (has_table_privilege((pg_partition_root(relation))::oid, 'SELECT'::text) AND (NOT row_security_active((pg_partition_root(relation))::oid)))));
CREATE POLICY writers ON greenroom_changes.change FOR DELETE USING (((relation IS NULL) OR has_table_privilege((relation)::oid, 'INSERT, UPDATE, DELETE, TRUNCATE'::text) OR has_table_privilege((pg_partition_root(relation))::oid, 'INSERT, UPDATE, DELETE, TRUNCATE'::text)));
CREATE EVENT TRIGGER greenroom_after_ddl ON ddl_command_end
   EXECUTE FUNCTION greenroom_changes.after_ddl();
ALTER EVENT TRIGGER greenroom_after_ddl ENABLE ALWAYS;
CREATE EVENT TRIGGER greenroom_after_drop ON sql_drop
   EXECUTE FUNCTION greenroom_changes.after_ddl();
ALTER EVENT TRIGGER greenroom_after_drop ENABLE ALWAYS;
