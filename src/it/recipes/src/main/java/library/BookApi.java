package library;

import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class BookApi {

    private final Books books;

    BookApi(Books books) {
        this.books = books;
    }

    @PostMapping("/api/books")
    Book add(@RequestBody Book book) {
        return books.add(book);
    }

    @DeleteMapping("/api/books/{id}")
    void remove(@PathVariable long id) {
        books.remove(id);
    }
}
