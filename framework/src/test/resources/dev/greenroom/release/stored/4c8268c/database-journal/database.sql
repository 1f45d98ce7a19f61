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
CREATE SCHEMA greenroom_journal;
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
CREATE TABLE greenroom_journal.entry (
    run text NOT NULL,
    number bigint NOT NULL,
    format integer NOT NULL,
    seeded_table text,
    content text NOT NULL
);
COMMENT ON TABLE greenroom_journal.entry IS 'Test data that Greenroom has yet to remove';
CREATE TABLE greenroom_journal.history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE greenroom_journal.run (
    id text NOT NULL,
    host text NOT NULL,
    pid bigint NOT NULL,
    heartbeat timestamp with time zone NOT NULL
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
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 3, 2, 'public.customer', '{"run":"gr26pux0bzrpxz","number":3,"owner":1,"test":"KilledRun.SeedingTestCase","what":"customer (id=2)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"customer","family":"public.customer","storage":"16508:16508","kind":"SEEDED","columns":["id"],"values":[["2"]],"transaction":763,"marks":{"16508:16508":1,"16508:16508 sequence":1,"16508:16508 sequence file":16507,"16532:16532":1,"16532:16532 sequence":1,"16532:16532 sequence file":16531,"16578:16578":1,"16578:16578 sequence":1,"16578:16578 sequence file":16577},"contested":false,"since":763,"places":null,"explicitKeys":false},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 9, 2, 'public.customer', '{"run":"gr26pux0bzrpxz","number":9,"owner":7,"test":"KilledRun.SeedingTestCase.takesAnOldRow","what":"customer (id=3)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"customer","family":"public.customer","storage":"16508:16508","kind":"SEEDED","columns":["id"],"values":[["3"]],"transaction":769,"marks":{},"contested":true,"since":769,"places":null,"explicitKeys":false},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 12, 2, 'public.customer', '{"run":"gr26pux0bzrpxz","number":12,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"customer (id=4)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"customer","family":"public.customer","storage":"16508:16508","kind":"SEEDED","columns":["id"],"values":[["4"]],"transaction":773,"marks":{"16508:16508":3,"16508:16508 sequence":3,"16508:16508 sequence file":16507,"16532:16532":1,"16532:16532 sequence":1,"16532:16532 sequence file":16531,"16578:16578":1,"16578:16578 sequence":1,"16578:16578 sequence file":16577},"contested":false,"since":773,"places":null,"explicitKeys":false},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 13, 2, 'public.stock', '{"run":"gr26pux0bzrpxz","number":13,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"2 rows of stock","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"stock","family":"public.stock","storage":"16551:16551","kind":"SEEDED","columns":["depot","shelf"],"values":[["north","süd \"2\""],["1","2"]],"transaction":775,"marks":{},"contested":false,"since":773,"places":null,"explicitKeys":true},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 14, 2, 'public."Gift Card"', '{"run":"gr26pux0bzrpxz","number":14,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"Gift Card (id=636085f6-25c4-4cc9-856c-ee939f1bb03c)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"Gift Card","family":"public.\"Gift Card\"","storage":"16560:16560","kind":"SEEDED","columns":["id"],"values":[["636085f6-25c4-4cc9-856c-ee939f1bb03c"]],"transaction":776,"marks":{},"contested":false,"since":773,"places":null,"explicitKeys":false},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 15, 2, 'public.login', '{"run":"gr26pux0bzrpxz","number":15,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"login (token=****","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"login","family":"public.login","storage":"16569:16569","kind":"SEEDED","columns":["token"],"values":[["16367aacb67a4a017c8da8ab95682ccb390863780f7114dda0a0e0c55644c7c4"]],"transaction":777,"marks":{},"contested":false,"since":773,"places":null,"explicitKeys":true},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 16, 2, 'archive.event', '{"run":"gr26pux0bzrpxz","number":16,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"archive.event (id=2, year=2025)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"archive","table":"event","family":"archive.event","storage":"16607:16615","kind":"SEEDED","columns":["id","year"],"values":[["2"],["2025"]],"transaction":779,"marks":{"16607:16615":1,"16607:16615 sequence":1,"16607:16615 sequence file":16606},"contested":false,"since":773,"places":null,"explicitKeys":false},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 18, 2, NULL, '{"run":"gr26pux0bzrpxz","number":18,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"customer (name=customer who registered)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"customer","family":"public.customer","storage":"16508:16508","kind":"EXPECTED","columns":["name"],"values":[["customer who registered"]],"transaction":0,"marks":{"16508:16508":3,"16508:16508 sequence":3,"16508:16508 sequence file":16507,"16532:16532":1,"16532:16532 sequence":1,"16532:16532 sequence file":16531,"16578:16578":1,"16578:16578 sequence":1,"16578:16578 sequence file":16577},"contested":false,"since":773,"places":null,"explicitKeys":null},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 31, 2, NULL, '{"run":"gr26pux0bzrpxz","number":31,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"POST /unanswered","rows":null,"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":null,"template":"/unanswered/{id}","idField":"id","lookup":"/unanswered?name=by-lookup","body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 33, 2, NULL, '{"run":"gr26pux0bzrpxz","number":33,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"POST /unanswered","rows":null,"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":null,"template":"/unanswered/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 19, 2, NULL, '{"run":"gr26pux0bzrpxz","number":19,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"customer (name=customer who never came)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"customer","family":"public.customer","storage":"16508:16508","kind":"EXPECTED","columns":["name"],"values":[["customer who never came"]],"transaction":0,"marks":{"16508:16508":3,"16508:16508 sequence":3,"16508:16508 sequence file":16507,"16532:16532":1,"16532:16532 sequence":1,"16532:16532 sequence file":16531,"16578:16578":1,"16578:16578 sequence":1,"16578:16578 sequence file":16577},"contested":false,"since":773,"places":null,"explicitKeys":null},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 20, 2, NULL, '{"run":"gr26pux0bzrpxz","number":20,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"customer (name=old customer)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"customer","family":"public.customer","storage":"16508:16508","kind":"EXPECTED","columns":["name"],"values":[["old customer"]],"transaction":0,"marks":{"16508:16508":3,"16508:16508 sequence":3,"16508:16508 sequence file":16507,"16532:16532":1,"16532:16532 sequence":1,"16532:16532 sequence file":16531,"16578:16578":1,"16578:16578 sequence":1,"16578:16578 sequence file":16577},"contested":false,"since":773,"places":null,"explicitKeys":null},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 21, 2, NULL, '{"run":"gr26pux0bzrpxz","number":21,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"customer (city=York)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"customer","family":"public.customer","storage":"16508:16508","kind":"BROAD","columns":["city"],"values":[["York"]],"transaction":0,"marks":{"16508:16508":3,"16508:16508 sequence":3,"16508:16508 sequence file":16507,"16532:16532":1,"16532:16532 sequence":1,"16532:16532 sequence file":16531,"16578:16578":1,"16578:16578 sequence":1,"16578:16578 sequence file":16577},"contested":false,"since":773,"places":null,"explicitKeys":null},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 22, 2, NULL, '{"run":"gr26pux0bzrpxz","number":22,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"visit (campaign=spring)","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"visit","family":"public.visit","storage":"16578:16578","kind":"BROAD","columns":["campaign"],"values":[["spring"]],"transaction":0,"marks":{"16578:16578":1,"16578:16578 sequence":1,"16578:16578 sequence file":16577},"contested":false,"since":773,"places":null,"explicitKeys":null},"resource":null}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 23, 2, NULL, '{"run":"gr26pux0bzrpxz","number":23,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"/products/2","rows":null,"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":"/products/2","template":"/products/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 24, 2, NULL, '{"run":"gr26pux0bzrpxz","number":24,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"/files/3","rows":null,"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":"/files/3","template":"/uploads/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 25, 2, NULL, '{"run":"gr26pux0bzrpxz","number":25,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"http://localhost:36731/files/4","rows":null,"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":"http://localhost:36731/files/4","template":"/mirrors/{id}","idField":"id","lookup":null,"body":null,"doubt":"that URL is the response''s Location, on another host than the API","role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 26, 2, NULL, '{"run":"gr26pux0bzrpxz","number":26,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"/accounts/5/archive","rows":null,"resource":{"api":"http://127.0.0.1:36731","method":"POST","address":"/accounts/5/archive","template":"/accounts/{id}/archive","idField":"id","lookup":null,"body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 27, 2, NULL, '{"run":"gr26pux0bzrpxz","number":27,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"/tickets/6","rows":null,"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":"/tickets/6","template":"/tickets/{data.key}","idField":"data.key","lookup":null,"body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 28, 2, 'public.product', '{"run":"gr26pux0bzrpxz","number":28,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"/permanent/7","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"product","family":"public.product","storage":"16520:16520","kind":"SEEDED","columns":["id"],"values":[["7"]],"transaction":0,"marks":{"16520:16520":1,"16520:16520 sequence":6,"16520:16520 sequence file":16519,"16532:16532":1,"16532:16532 sequence":2,"16532:16532 sequence file":16531},"contested":false,"since":773,"places":null,"explicitKeys":null},"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":"/permanent/7","template":"/permanent/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 29, 2, 'public.product', '{"run":"gr26pux0bzrpxz","number":29,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"/products/8","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"product","family":"public.product","storage":"16520:16520","kind":"SEEDED","columns":["id"],"values":[["8"]],"transaction":0,"marks":{"16520:16520":1,"16520:16520 sequence":6,"16520:16520 sequence file":16519,"16532:16532":1,"16532:16532 sequence":2,"16532:16532 sequence file":16531},"contested":false,"since":773,"places":null,"explicitKeys":null},"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":"/products/8","template":"/products/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 32, 2, NULL, '{"run":"gr26pux0bzrpxz","number":32,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"POST /unanswered","rows":{"database":"jdbc:postgresql://127.0.0.1:39717/shop_4de394b26c greenroom-54a67666-1dbb-4657-ad64-4b5f6c23a519","schema":"public","table":"product","family":"public.product","storage":"16520:16520","kind":"EXPECTED","columns":["id"],"values":[[]],"transaction":0,"marks":{"16520:16520":1,"16520:16520 sequence":6,"16520:16520 sequence file":16519,"16532:16532":1,"16532:16532 sequence":2,"16532:16532 sequence file":16531},"contested":false,"since":773,"places":null,"explicitKeys":null},"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":null,"template":"/unanswered/{id}","idField":"id","lookup":"/unanswered?name=by-lookup-and-table","body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.entry VALUES ('gr26pux0bzrpxz', 34, 2, NULL, '{"run":"gr26pux0bzrpxz","number":34,"owner":10,"test":"KilledRun.SeedingTestCase.isKilled","what":"/signed/12?key=****","rows":null,"resource":{"api":"http://127.0.0.1:36731","method":"DELETE","address":null,"template":"/signed/{id}?key=****","idField":"id","lookup":null,"body":null,"doubt":null,"role":null}}');
INSERT INTO greenroom_journal.history VALUES (0, NULL, '<< Flyway Schema Creation >>', 'SCHEMA', '"greenroom_journal"', NULL, 'postgres', '2026-12-25 11:21:38.364293', 0, true);
INSERT INTO greenroom_journal.history VALUES (1, '1', 'journal', 'SQL', 'V1__journal.sql', -1826729234, 'postgres', '2026-12-25 11:21:38.39982', 10, true);
INSERT INTO greenroom_journal.run VALUES ('gr26pux0bzrpxz', 'another machine', 4208, '2026-12-25 11:21:40.094203+00');
INSERT INTO public."Gift Card" VALUES ('bac02ab1-1269-4bc8-bbd2-4b640ee8ad39', 'old gift card');
INSERT INTO public."Gift Card" VALUES ('636085f6-25c4-4cc9-856c-ee939f1bb03c', 'gift card with a UUID');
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
ALTER TABLE ONLY greenroom_journal.entry
    ADD CONSTRAINT entry_pkey PRIMARY KEY (run, number);
ALTER TABLE ONLY greenroom_journal.history
    ADD CONSTRAINT history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY greenroom_journal.run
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
CREATE INDEX history_s_idx ON greenroom_journal.history USING btree (success);
ALTER INDEX archive.event_pkey ATTACH PARTITION archive.event_2025_pkey;
ALTER TABLE ONLY public.label
    ADD CONSTRAINT label_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id);
ALTER TABLE ONLY public.visit
    ADD CONSTRAINT visit_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id);
