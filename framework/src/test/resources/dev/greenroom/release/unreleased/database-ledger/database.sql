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
CREATE SCHEMA greenroom_ledger;
COMMENT ON SCHEMA greenroom_ledger IS 'format 1';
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
    id bigint DEFAULT ((((date_part('epoch'::text, clock_timestamp()) * (1000000)::double precision))::bigint * 1024) + (pg_backend_pid() % 1024)) CONSTRAINT change_id_not_null NOT NULL,
    run text CONSTRAINT change_run_not_null NOT NULL,
    owner bigint CONSTRAINT change_owner_not_null NOT NULL,
    phase integer CONSTRAINT change_phase_not_null NOT NULL,
    source text CONSTRAINT change_source_not_null NOT NULL,
    test text CONSTRAINT change_test_not_null NOT NULL,
    transaction bigint CONSTRAINT change_transaction_not_null NOT NULL,
    waiting boolean DEFAULT false CONSTRAINT change_waiting_not_null NOT NULL,
    operation text CONSTRAINT change_operation_not_null NOT NULL,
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
INSERT INTO greenroom_ledger.change VALUES (1842260443075502439, 'gr2718j36f972a', 1, 1, 'SEEDER', 'KilledRun.SeedingTestCase', 758, false, 'INSERT', 'public.customer', 16387, '(0,2)', 758, '{id,name}', NULL, '("2","customer of the class")');
INSERT INTO greenroom_ledger.change VALUES (1842260443291345256, 'gr2718j36f972a', 4, 1, 'SEEDER', 'KilledRun.SeedingTestCase.takesAnOldRow', 763, true, 'INSERT', 'public.customer', 16387, '(0,3)', 763, '{id,name}', NULL, '("3","customer with an old visit")');
INSERT INTO greenroom_ledger.change VALUES (1842260443433091432, 'gr2718j36f972a', 6, 1, 'SEEDER', 'KilledRun.SeedingTestCase.isKilled', 773, false, 'INSERT', 'public.customer', 16387, '(0,4)', 773, '{id,name}', NULL, '("4","customer Zoë ""Z"" O''Neill")');
INSERT INTO greenroom_ledger.change VALUES (1842260443445169512, 'gr2718j36f972a', 6, 1, 'SEEDER', 'KilledRun.SeedingTestCase.isKilled', 775, false, 'INSERT', 'public.stock', 16430, '(0,4)', 775, '{depot,shelf}', NULL, '("north","1")');
INSERT INTO greenroom_ledger.change VALUES (1842260443445198184, 'gr2718j36f972a', 6, 1, 'SEEDER', 'KilledRun.SeedingTestCase.isKilled', 775, false, 'INSERT', 'public.stock', 16430, '(0,5)', 775, '{depot,shelf}', NULL, '("süd ""2""","2")');
INSERT INTO greenroom_ledger.change VALUES (1842260443460190568, 'gr2718j36f972a', 6, 1, 'SEEDER', 'KilledRun.SeedingTestCase.isKilled', 776, false, 'INSERT', 'public."Gift Card"', 16439, '(0,2)', 776, '{id}', NULL, '("9f2ca275-a986-4951-9cb1-09488b55b796")');
INSERT INTO greenroom_ledger.change VALUES (1842260443473989992, 'gr2718j36f972a', 6, 1, 'SEEDER', 'KilledRun.SeedingTestCase.isKilled', 777, false, 'INSERT', 'public.login', 16448, '(0,2)', 777, '{}', NULL, '()');
INSERT INTO greenroom_ledger.change VALUES (1842260443498556776, 'gr2718j36f972a', 6, 1, 'SEEDER', 'KilledRun.SeedingTestCase.isKilled', 778, false, 'INSERT', 'archive.event_2025', 16494, '(0,2)', 778, '{id,year}', NULL, '("2","2025")');
INSERT INTO greenroom_ledger.change VALUES (1842260444110761321, 'gr2718j36f972a', 6, 17, 'API', 'KilledRun.SeedingTestCase.isKilled', 810, false, 'INSERT', 'public.product', 16399, '(0,13)', 810, '{id,name}', NULL, '("7","by-table-alone")');
INSERT INTO greenroom_ledger.change VALUES (1842260444187212137, 'gr2718j36f972a', 6, 19, 'API', 'KilledRun.SeedingTestCase.isKilled', 815, false, 'INSERT', 'public.product', 16399, '(0,15)', 815, '{id,name}', NULL, '("8","by-id-and-table")');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 0, '{"mark":{"run":"gr2718j36f972a","owner":0,"phase":0,"source":"JOB","test":""},"number":0,"what":"","request":null,"rows":null,"hasRows":false,"facts":{"sequences":{"16456:16456":1,"16386:16386":1,"16398:16398":1,"16485:16485":1,"16410:16410":1},"contested":[4],"keptTables":[]}}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 7, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":2,"source":"CLAIM","test":"KilledRun.SeedingTestCase.isKilled"},"number":7,"what":"customer (name=customer who registered)","request":null,"rows":{"schema":"public","table":"customer","column":"name","value":"customer who registered","unique":true},"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 8, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":3,"source":"CLAIM","test":"KilledRun.SeedingTestCase.isKilled"},"number":8,"what":"customer (name=customer who never came)","request":null,"rows":{"schema":"public","table":"customer","column":"name","value":"customer who never came","unique":true},"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 9, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":4,"source":"CLAIM","test":"KilledRun.SeedingTestCase.isKilled"},"number":9,"what":"customer (name=old customer)","request":null,"rows":{"schema":"public","table":"customer","column":"name","value":"old customer","unique":true},"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 10, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":5,"source":"CLAIM","test":"KilledRun.SeedingTestCase.isKilled"},"number":10,"what":"customer (city=York)","request":null,"rows":{"schema":"public","table":"customer","column":"city","value":"York","unique":false},"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 11, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":6,"source":"CLAIM","test":"KilledRun.SeedingTestCase.isKilled"},"number":11,"what":"visit (campaign=spring)","request":null,"rows":{"schema":"public","table":"visit","column":"campaign","value":"spring","unique":false},"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 12, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":7,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":12,"what":"/products/2","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":"/products/2","template":"/products/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null,"echoed":[]},"rows":null,"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 13, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":9,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":13,"what":"/files/3","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":"/files/3","template":"/uploads/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null,"echoed":[]},"rows":null,"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 14, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":11,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":14,"what":"POST /mirrors","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":null,"template":"/mirrors/{id}","idField":"id","lookup":null,"body":null,"doubt":"its Location http://localhost:44377/files/4 is on another origin than the API","role":null,"echoed":null},"rows":null,"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 15, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":13,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":15,"what":"/accounts/5/archive","request":{"api":"http://127.0.0.1:44377","method":"POST","address":"/accounts/5/archive","template":"/accounts/{id}/archive","idField":"id","lookup":null,"body":null,"doubt":null,"role":null,"echoed":[]},"rows":null,"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 16, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":15,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":16,"what":"/tickets/6","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":"/tickets/6","template":"/tickets/{data.key}","idField":"data.key","lookup":null,"body":null,"doubt":null,"role":null,"echoed":[]},"rows":null,"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 17, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":17,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":17,"what":"/permanent/7","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":"/permanent/7","template":"/permanent/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null,"echoed":[]},"rows":{"schema":"public","table":"product","column":"id","value":"","unique":true},"hasRows":true,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 18, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":19,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":18,"what":"/products/8","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":"/products/8","template":"/products/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null,"echoed":[]},"rows":{"schema":"public","table":"product","column":"id","value":"","unique":true},"hasRows":true,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 21, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":23,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":21,"what":"POST /unanswered","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":null,"template":"/unanswered/{id}","idField":"id","lookup":"/unanswered?name=by-lookup-and-table","body":null,"doubt":null,"role":null,"echoed":null},"rows":{"schema":"public","table":"product","column":"id","value":"","unique":true},"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 20, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":22,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":20,"what":"POST /unanswered","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":null,"template":"/unanswered/{id}","idField":"id","lookup":"/unanswered?name=by-lookup","body":null,"doubt":null,"role":null,"echoed":null},"rows":null,"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 22, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":24,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":22,"what":"POST /unanswered","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":null,"template":"/unanswered/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null,"echoed":null},"rows":null,"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.note VALUES ('gr2718j36f972a', 23, '{"mark":{"run":"gr2718j36f972a","owner":6,"phase":25,"source":"API","test":"KilledRun.SeedingTestCase.isKilled"},"number":23,"what":"/signed/12?key=****","request":{"api":"http://127.0.0.1:44377","method":"DELETE","address":null,"template":"/signed/{id}?key=****","idField":"id","lookup":null,"body":null,"doubt":null,"role":null,"echoed":[]},"rows":null,"hasRows":false,"facts":null}');
INSERT INTO greenroom_ledger.run VALUES ('gr2718j36f972a', 'another machine', 11600, '2027-01-04 17:07:44.775616+00', '{}', '{}');
INSERT INTO public."Gift Card" VALUES ('255f6012-b882-48fc-8a6e-2bad57c34547', 'old gift card');
INSERT INTO public."Gift Card" VALUES ('9f2ca275-a986-4951-9cb1-09488b55b796', 'gift card with a UUID');
INSERT INTO public.customer VALUES (1, 'old customer', NULL);
INSERT INTO public.customer VALUES (2, 'customer of the class', NULL);
INSERT INTO public.customer VALUES (3, 'customer with an old visit', NULL);
INSERT INTO public.customer VALUES (4, 'customer Zoë "Z" O''Neill', NULL);
INSERT INTO public.customer VALUES (5, 'customer who registered', NULL);
INSERT INTO public.customer VALUES (6, 'colleague''s customer in York', 'York');
INSERT INTO public.label VALUES ('sale', 'colleague''s label with a rolled-back key', NULL);
INSERT INTO public.login VALUES ('first', 'old login');
INSERT INTO public.login VALUES ('second', 'login with a secret key');
INSERT INTO public.product VALUES (1, 'old product', 'DELETE /products/1');
INSERT INTO public.product VALUES (2, 'by-id', 'DELETE /products/2');
INSERT INTO public.product VALUES (3, 'by-location', 'DELETE /files/3');
INSERT INTO public.product VALUES (4, 'by-location-on-another-origin', 'DELETE /files/4');
INSERT INTO public.product VALUES (5, 'by-own-request', 'POST /accounts/5/archive');
INSERT INTO public.product VALUES (6, 'by-nested-id', 'DELETE /tickets/6');
INSERT INTO public.product VALUES (7, 'by-table-alone', 'DELETE /permanent/7');
INSERT INTO public.product VALUES (8, 'by-id-and-table', 'DELETE /products/8');
INSERT INTO public.product VALUES (9, 'by-lookup', 'DELETE /unanswered/9');
INSERT INTO public.product VALUES (10, 'by-lookup-and-table', 'DELETE /unanswered/10');
INSERT INTO public.product VALUES (11, 'lost-without-a-lookup', 'DELETE /unanswered/11');
INSERT INTO public.product VALUES (12, 'lost-with-its-secret', 'DELETE /signed/12');
INSERT INTO public.purchase VALUES (1, 'old purchase', 1, 1);
INSERT INTO public.purchase VALUES (2, 'purchase of a seeded customer', 4, NULL);
INSERT INTO public.purchase VALUES (3, 'purchase of a posted product', NULL, 8);
INSERT INTO public.stock VALUES ('north', 2, 'old stock');
INSERT INTO public.stock VALUES ('west', 1, 'colleague''s stock with a freed key');
INSERT INTO public.stock VALUES ('north', 1, 'stock in the north');
INSERT INTO public.stock VALUES ('süd "2"', 2, 'stock in the south');
INSERT INTO public.visit VALUES (1, 'old visit', 'winter', 3);
INSERT INTO public.visit VALUES (2, 'visit in a test-owned table', 'spring', NULL);
SELECT pg_catalog.setval('archive.event_id_seq', 2, true);
SELECT pg_catalog.setval('public.customer_id_seq', 6, true);
SELECT pg_catalog.setval('public.product_id_seq', 12, true);
SELECT pg_catalog.setval('public.purchase_id_seq', 3, true);
SELECT pg_catalog.setval('public.visit_id_seq', 2, true);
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
ALTER TABLE ONLY public.label
    ADD CONSTRAINT label_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id);
ALTER TABLE ONLY public.visit
    ADD CONSTRAINT visit_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id);
