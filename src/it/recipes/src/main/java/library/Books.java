package library;

import java.util.List;
import java.util.Optional;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
class Books {

    private final JdbcClient sql;

    Books(JdbcClient sql) {
        this.sql = sql;
    }

    Optional<Book> find(String code) {
        return sql.sql("SELECT * FROM book WHERE code = ?")
                .param(code)
                .query(Book.class)
                .optional();
    }

    @Cacheable("shelves")
    List<String> titlesOn(String shelf) {
        return sql.sql("SELECT title FROM book WHERE shelf = ? ORDER BY title")
                .param(shelf)
                .query(String.class)
                .list();
    }

    Book add(Book book) {
        return sql.sql("INSERT INTO book (code, title, shelf) VALUES (:code, :title, :shelf) RETURNING *")
                .paramSource(book)
                .query(Book.class)
                .single();
    }

    void rename(Book book, String title) {
        sql.sql("UPDATE book SET title = ? WHERE id = ?")
                .params(title, book.id())
                .update();
    }

    void remove(long id) {
        sql.sql("DELETE FROM book WHERE id = ?").param(id).update();
    }

    List<String> reviewsOf(Book book) {
        return sql.sql("SELECT comment FROM review WHERE book_id = ? ORDER BY id")
                .param(book.id())
                .query(String.class)
                .list();
    }

    void addReview(Book book, String comment) {
        sql.sql("INSERT INTO review (book_id, comment) VALUES (?, ?)")
                .params(book.id(), comment)
                .update();
    }
}
