CREATE TABLE dish (id serial PRIMARY KEY, name text NOT NULL UNIQUE);
