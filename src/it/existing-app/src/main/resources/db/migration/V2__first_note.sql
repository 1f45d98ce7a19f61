INSERT INTO note (full_text) VALUES ('Buy milk');
