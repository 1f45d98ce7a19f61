CREATE TABLE ticket (id bigserial PRIMARY KEY, short_title text NOT NULL, due date);
