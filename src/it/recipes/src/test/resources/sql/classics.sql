INSERT INTO book (code, title, shelf) VALUES ('emma', 'Emma', 'Classics'), ('ulysses', 'Ulysses', 'Classics');
