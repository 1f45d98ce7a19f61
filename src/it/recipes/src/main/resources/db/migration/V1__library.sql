CREATE TABLE book (
    id    bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    code  text NOT NULL UNIQUE,
    title text NOT NULL,
    shelf text NOT NULL
);

CREATE TABLE review (
    id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    book_id bigint NOT NULL REFERENCES book,
    comment text NOT NULL
);
