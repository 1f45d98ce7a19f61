-- Each heading starts a schema. AnySchemaTest seeds every table of it twice, with no values.

-- # built-in types
CREATE TABLE t (a smallint NOT NULL, b bigint NOT NULL, c numeric NOT NULL, d numeric(2, 2) NOT NULL, e real NOT NULL, f money NOT NULL,
    g char NOT NULL, h varchar(2) NOT NULL, i name NOT NULL, j "char" NOT NULL, k boolean NOT NULL, l date NOT NULL, m time NOT NULL,
    n timetz NOT NULL, o timestamp(0) NOT NULL, p timestamptz NOT NULL, q interval NOT NULL, r uuid NOT NULL, s json NOT NULL,
    t jsonb NOT NULL, u bytea NOT NULL, v inet NOT NULL, w cidr NOT NULL, x macaddr NOT NULL, y bit(3) NOT NULL, z varbit NOT NULL,
    aa tsvector NOT NULL, ab tsquery NOT NULL, ac xml NOT NULL, ad point NOT NULL, ae line NOT NULL, af lseg NOT NULL, ag box NOT NULL,
    ah path NOT NULL, ai polygon NOT NULL, aj circle NOT NULL, ak int4range NOT NULL, al tstzrange NOT NULL, am daterange NOT NULL,
    an nummultirange NOT NULL, ao int[] NOT NULL, ap varchar(3)[] NOT NULL, aq oid NOT NULL, ar pg_lsn NOT NULL, at macaddr8 NOT NULL,
    au numeric(3, -2) NOT NULL, av jsonb[] NOT NULL, aw regconfig NOT NULL, year numeric(2) NOT NULL, email varchar(9) NOT NULL);

-- # enums, domains and composites
CREATE TYPE mood AS ENUM ('sad', 'it''s fine');
CREATE DOMAIN positive AS int NOT NULL CHECK (VALUE > 1000);
CREATE DOMAIN even AS positive CHECK (VALUE % 2 = 0);
CREATE DOMAIN zip AS varchar(10) CHECK (VALUE ~ '^\d{5}-\d{4}$');
CREATE DOMAIN flag AS text NOT NULL DEFAULT 'on' CHECK (VALUE IN ('on', 'off'));
CREATE TYPE place AS (zip zip, floor int, mood mood);
CREATE TYPE span AS RANGE (subtype = time);
CREATE TABLE t (a mood NOT NULL CHECK (a <> 'sad'), b mood[] NOT NULL, c positive, d even, e zip NOT NULL UNIQUE, f zip[] NOT NULL,
    g place NOT NULL, h flag, i span NOT NULL, value positive, j zip);

-- # checks of numbers
CREATE TABLE t (a int NOT NULL CHECK (a BETWEEN 500 AND 502), b int NOT NULL CHECK (b < -10), c numeric(4, 3) NOT NULL CHECK (c > 0.5 AND c < 0.502),
    d int NOT NULL CHECK (d IN (15, 300, 450)), e bigint NOT NULL CHECK (e > 5000000000), f float8 NOT NULL CHECK (f > 0 AND f < 1),
    g int NOT NULL CHECK (g % 25 = 0 AND g > 0), h int NOT NULL DEFAULT 0 CHECK (h > 0), i money NOT NULL CHECK (i > 2000::money),
    low int NOT NULL, high int NOT NULL, CHECK (high > low + 100),
    net numeric(8, 2) NOT NULL CHECK (net > 100), tax numeric(8, 2) NOT NULL CHECK (tax > 0), gross numeric(8, 2) NOT NULL, CHECK (gross = net + tax),
    debit int NOT NULL DEFAULT 0, credit int NOT NULL DEFAULT 0, CHECK ((debit > 0) <> (credit > 0)),
    n int NOT NULL, twice int GENERATED ALWAYS AS (n * 2) STORED CHECK (twice > 400), m int NOT NULL CHECK (100 / m > 60));

-- # checks of text
CREATE TABLE t (a text NOT NULL CHECK (a IN ('x?', 'it''s')), b varchar(8) NOT NULL CHECK (b = ANY ('{red,green}')), c text NOT NULL CHECK (length(c) = 40),
    d text NOT NULL CHECK (char_length(d) BETWEEN 2 AND 3), e text NOT NULL CHECK (e = upper(e)), f text NOT NULL CHECK (f LIKE 'INV\_%-__'),
    g text NOT NULL CHECK (g SIMILAR TO '(ab|cd)[0-9]{3}%'), slug text NOT NULL UNIQUE CHECK (slug ~ '^[a-z0-9]+(?:-[a-z0-9]+)*$' AND length(slug) <= 12),
    email text NOT NULL UNIQUE CHECK (email ~* '^[^@\s]+@[^@\s]+\.[[:alpha:]]{2,}$'), phone text NOT NULL CHECK (phone ~ '^\+[1-9]\d{7,14}$'),
    password text NOT NULL CHECK (password ~ '[A-Z]' AND password ~ '[0-9]' AND password ~ '[!#]' AND length(password) >= 12),
    h text NOT NULL CHECK (h::int > 0), i text NOT NULL CHECK (btrim(i) <> '' AND i !~ '\s'), j text NOT NULL CHECK (starts_with(j, 'sk_')),
    "Odd ""name""?" char(3) NOT NULL CHECK ("Odd ""name""?" ~ '^[[:upper:]]{3}$'), colour text NOT NULL CHECK (colour ~ '^#[0-9a-fA-F]{6}$'),
    k text CHECK (k IS NOT NULL), iban text NOT NULL UNIQUE CHECK (iban ~ '^[A-Z]{2}\d{2}[A-Z0-9]{11,30}$'));

-- # checks of dates and times
CREATE TABLE t (b date NOT NULL, a date NOT NULL, CHECK (a < b), made timestamptz NOT NULL DEFAULT now(), seen timestamptz NOT NULL, CHECK (seen >= made),
    born date NOT NULL CHECK (born < current_date - interval '18 years'), c timestamp NOT NULL CHECK (c > now()),
    d date NOT NULL CHECK (d BETWEEN '1999-01-01' AND '1999-01-02'), e date NOT NULL CHECK (extract(day FROM e) = 1), f date NOT NULL CHECK (extract(isodow FROM f) = 1),
    opens time NOT NULL, shuts time NOT NULL, CHECK (opens < shuts), g interval NOT NULL CHECK (g > '2 days'),
    starts timestamptz NOT NULL CHECK (starts < '2001-01-01'), ends timestamptz NOT NULL, CHECK (ends - starts BETWEEN '15 minutes' AND '20 minutes'));

-- # checks of JSON, arrays and bytes
CREATE TABLE t (a jsonb NOT NULL CHECK (jsonb_typeof(a) = 'array'), b jsonb NOT NULL CHECK (b ? 'kind' AND b ?& ARRAY['x', 'y']),
    c jsonb NOT NULL CHECK (c @> '{"v": 1}'), d text[] NOT NULL CHECK (cardinality(d) BETWEEN 2 AND 3), e text[] NOT NULL CHECK (e <@ ARRAY['read', 'write']),
    f bytea NOT NULL CHECK (octet_length(f) = 32), g int4range NOT NULL CHECK (lower(g) > 200));

-- # checks between columns that may be null
CREATE TABLE post (id serial PRIMARY KEY);
CREATE TABLE photo (id serial PRIMARY KEY);
CREATE TABLE vote (post_id int REFERENCES post, photo_id int REFERENCES photo, CHECK (num_nonnulls(post_id, photo_id) = 1),
    email text, phone text, CHECK (email IS NOT NULL OR phone IS NOT NULL),
    state text NOT NULL DEFAULT 'sent', a date, b text, c int, d text, e text, CHECK (state <> 'sent' OR num_nulls(a, b, c, d, e) = 0));

-- # a check that calls a function
CREATE FUNCTION fits(text, int) RETURNS boolean LANGUAGE plpgsql AS 'BEGIN IF length($1) > $2 THEN RAISE ''long''; END IF; RETURN true; END';
CREATE TABLE t (a text NOT NULL CHECK (fits(a, 2)), b int NOT NULL CHECK (b > 500), CHECK (b > 0 OR t IS NULL));

-- # unique keys
CREATE TYPE slot AS ENUM ('a', 'b', 'c');
CREATE TABLE t (id int PRIMARY KEY, a char(2) NOT NULL UNIQUE, b smallint NOT NULL UNIQUE CHECK (b BETWEEN 1 AND 3), c slot NOT NULL UNIQUE,
    d date NOT NULL UNIQUE, e uuid NOT NULL UNIQUE, f text NOT NULL DEFAULT 'same' UNIQUE, g text NOT NULL, h int UNIQUE NULLS NOT DISTINCT,
    main boolean NOT NULL DEFAULT true, i int NOT NULL CHECK (i IN (1, 2)), j boolean NOT NULL, UNIQUE (i, j), k text NOT NULL UNIQUE DEFERRABLE INITIALLY DEFERRED);
CREATE UNIQUE INDEX ON t (lower(g));
CREATE UNIQUE INDEX ON t (main) WHERE main;
INSERT INTO t VALUES (1, 'AA', 1, 'a', current_date, gen_random_uuid(), 'same', 'g', NULL, true, 1, false, 'k');

-- # exclusion constraints
CREATE TABLE stay (during daterange NOT NULL, EXCLUDE USING gist (during WITH &&));
INSERT INTO stay VALUES (daterange(current_date - 400, current_date + 400));
CREATE TABLE shift (b timestamptz NOT NULL, a timestamptz NOT NULL, EXCLUDE USING gist (tstzrange(a, b) WITH &&));
CREATE TABLE band (low int NOT NULL, high int NOT NULL, CHECK (low < high), EXCLUDE USING gist (int4range(low, high) WITH &&));

-- # extensions
CREATE EXTENSION citext; CREATE EXTENSION hstore; CREATE EXTENSION ltree; CREATE EXTENSION btree_gist;
CREATE TABLE room (email citext PRIMARY KEY, tags hstore NOT NULL, place ltree NOT NULL UNIQUE);
CREATE TABLE booking (room citext NOT NULL REFERENCES room, during tstzrange NOT NULL, EXCLUDE USING gist ((room::text) WITH =, during WITH &&));

-- # tenant keys
CREATE TABLE tenant (id uuid PRIMARY KEY DEFAULT gen_random_uuid());
CREATE TABLE customer (tenant_id uuid REFERENCES tenant, id int, referrer_id int, PRIMARY KEY (tenant_id, id), FOREIGN KEY (tenant_id, referrer_id) REFERENCES customer);
CREATE TABLE product (tenant_id uuid REFERENCES tenant, sku varchar(12), PRIMARY KEY (tenant_id, sku));
CREATE TABLE sale (tenant_id uuid, customer_id int, sku varchar(12), PRIMARY KEY (tenant_id, customer_id, sku),
    FOREIGN KEY (tenant_id, customer_id) REFERENCES customer, FOREIGN KEY (tenant_id, sku) REFERENCES product);
CREATE TABLE refund (a uuid NOT NULL, b int NOT NULL, c varchar(12), FOREIGN KEY (a, b, c) REFERENCES sale MATCH FULL);

-- # tenant keys with no table of tenants
CREATE TABLE a (org int, id serial, PRIMARY KEY (org, id));
CREATE TABLE b (org int CHECK (org > 900), id serial, PRIMARY KEY (org, id));
CREATE TABLE c (org int NOT NULL, a int NOT NULL, b int NOT NULL, FOREIGN KEY (org, a) REFERENCES a, FOREIGN KEY (org, b) REFERENCES b);

-- # two keys to one table
CREATE TABLE profile (id serial PRIMARY KEY);
CREATE TABLE person (id uuid PRIMARY KEY, profile_id int NOT NULL UNIQUE REFERENCES profile, number int UNIQUE);
CREATE TABLE follows (a uuid REFERENCES person, b uuid REFERENCES person, PRIMARY KEY (a, b), CHECK (a <> b));
CREATE TABLE friends (a int NOT NULL REFERENCES person (number), b int NOT NULL REFERENCES person (number), CHECK (a > b));
CREATE TABLE message (a uuid NOT NULL, b uuid NOT NULL, author uuid NOT NULL REFERENCES person, FOREIGN KEY (a, b) REFERENCES follows);

-- # subtypes
CREATE TABLE vehicle (id serial PRIMARY KEY, kind text NOT NULL CHECK (kind IN ('bus', 'car', 'van')), UNIQUE (id, kind));
CREATE TABLE car (id int PRIMARY KEY, kind text NOT NULL CHECK (kind = 'car'), FOREIGN KEY (id, kind) REFERENCES vehicle (id, kind));
CREATE TABLE van (id int PRIMARY KEY, kind text GENERATED ALWAYS AS ('van') STORED, FOREIGN KEY (id, kind) REFERENCES vehicle (id, kind));
CREATE TABLE tow (car_id int NOT NULL REFERENCES car, van_id int NOT NULL REFERENCES van);

-- # keys with defaults
CREATE TABLE status (code text PRIMARY KEY);
INSERT INTO status VALUES ('new');
CREATE TABLE t (id serial PRIMARY KEY, a text NOT NULL DEFAULT 'new' REFERENCES status, b text DEFAULT 'missing' REFERENCES status);
CREATE TABLE u (t_id serial REFERENCES t, c text NOT NULL DEFAULT current_setting('app.status') REFERENCES status);

-- # self-references
CREATE TABLE optional (id serial PRIMARY KEY, parent_id int REFERENCES optional CHECK (parent_id <> id));
CREATE TABLE required (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, root_id int NOT NULL REFERENCES required);
CREATE TABLE named (code text PRIMARY KEY, root text NOT NULL REFERENCES named);
CREATE TABLE pair (id serial PRIMARY KEY, other_id int NOT NULL UNIQUE REFERENCES pair DEFERRABLE CHECK (other_id <> id));

-- # circles
CREATE TABLE store (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, manager_id uuid NOT NULL UNIQUE);
CREATE TABLE staff (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), store_id bigint NOT NULL REFERENCES store);
ALTER TABLE store ADD FOREIGN KEY (manager_id) REFERENCES staff DEFERRABLE;
CREATE TABLE a (id text PRIMARY KEY, c_id int);
CREATE TABLE b (id serial PRIMARY KEY, a_id text NOT NULL REFERENCES a);
CREATE TABLE c (id serial PRIMARY KEY, b_id int NOT NULL REFERENCES b, staff_id uuid NOT NULL REFERENCES staff);
ALTER TABLE a ADD FOREIGN KEY (c_id) REFERENCES c;

-- # partitions by range
CREATE TABLE customer (id serial PRIMARY KEY);
CREATE TABLE payment (id serial, at timestamptz, customer_id int NOT NULL, note text, PRIMARY KEY (at, id)) PARTITION BY RANGE (at);
CREATE TABLE payment_1 PARTITION OF payment (CHECK (note IS NOT NULL), FOREIGN KEY (customer_id) REFERENCES customer) FOR VALUES FROM ('2011-01-01') TO ('2011-02-01');
CREATE TABLE payment_2 PARTITION OF payment FOR VALUES FROM ('2011-02-01') TO ('2011-02-02');
CREATE TABLE receipt (at timestamptz NOT NULL, id int NOT NULL, FOREIGN KEY (at, id) REFERENCES payment);
CREATE TABLE score (a int NOT NULL, b int NOT NULL) PARTITION BY RANGE (a, b);
CREATE TABLE score_1 PARTITION OF score FOR VALUES FROM (700, 5) TO (700, 7);

-- # partitions by list, hash and expression
CREATE TABLE event (id bigint GENERATED ALWAYS AS IDENTITY, region text, k uuid NOT NULL) PARTITION BY LIST (region);
CREATE TABLE event_eu PARTITION OF event FOR VALUES IN ('de', 'fr') PARTITION BY HASH (k);
CREATE TABLE event_eu_0 PARTITION OF event_eu FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE event_eu_1 PARTITION OF event_eu FOR VALUES WITH (MODULUS 2, REMAINDER 1);
CREATE TABLE log (day date NOT NULL) PARTITION BY LIST (extract(year FROM day));
CREATE TABLE log_2015 PARTITION OF log FOR VALUES IN (2015);
CREATE TABLE log_rest PARTITION OF log DEFAULT;
CREATE TABLE spread (id serial PRIMARY KEY) PARTITION BY HASH (id);
CREATE TABLE spread_0 PARTITION OF spread FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE spread_1 PARTITION OF spread FOR VALUES WITH (MODULUS 2, REMAINDER 1);

-- # partitions that decide the parent
CREATE TABLE region (id serial PRIMARY KEY);
INSERT INTO region SELECT FROM generate_series(1, 3);
CREATE TABLE site (region_id int NOT NULL REFERENCES region) PARTITION BY LIST (region_id);
CREATE TABLE site_2 PARTITION OF site FOR VALUES IN (2);
CREATE TABLE post (id serial PRIMARY KEY);
CREATE TABLE remark (kind text NOT NULL, target int NOT NULL) PARTITION BY LIST (kind);
CREATE TABLE remark_post PARTITION OF remark (FOREIGN KEY (target) REFERENCES post) FOR VALUES IN ('post');
CREATE TABLE remark_region PARTITION OF remark (FOREIGN KEY (target) REFERENCES region) FOR VALUES IN ('region');

-- # inheritance, and tables with nothing to fill
CREATE TABLE owner (id serial PRIMARY KEY);
CREATE TABLE animal (name text NOT NULL CHECK (length(name) < 4), owner_id int NOT NULL REFERENCES owner);
CREATE TABLE dog (legs int NOT NULL CHECK (legs = 4)) INHERITS (animal);
CREATE TABLE nothing ();
