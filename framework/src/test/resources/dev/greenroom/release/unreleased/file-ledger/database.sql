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
INSERT INTO public."Gift Card" VALUES ('e9c183eb-ff55-45eb-8966-3f24799debaf', 'old gift card');
INSERT INTO public."Gift Card" VALUES ('b4734c50-e1e9-4c6f-8195-12cd0e0f1e5c', 'gift card with a UUID');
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
ALTER INDEX archive.event_pkey ATTACH PARTITION archive.event_2025_pkey;
ALTER TABLE ONLY public.label
    ADD CONSTRAINT label_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.purchase
    ADD CONSTRAINT purchase_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.product(id);
ALTER TABLE ONLY public.visit
    ADD CONSTRAINT visit_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customer(id);
