DELETE FROM review WHERE book_id IN (SELECT id FROM book WHERE shelf = 'Classics');
DELETE FROM book WHERE shelf = 'Classics';
