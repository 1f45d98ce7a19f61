package library;

import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;

@Controller
class BookPages {

    private final Books books;
    private final Warehouse warehouse;

    BookPages(Books books, Warehouse warehouse) {
        this.books = books;
        this.warehouse = warehouse;
    }

    @GetMapping("/books/{code}")
    String book(@PathVariable String code, Model model) {
        Book book = find(code);
        model.addAttribute("book", book);
        model.addAttribute("copies", warehouse.copiesOf(code));
        model.addAttribute("reviews", books.reviewsOf(book));
        return "book";
    }

    @PostMapping("/books/{code}/reviews")
    String review(@PathVariable String code, @RequestParam String comment) {
        books.addReview(find(code), comment);
        return "redirect:/books/{code}";
    }

    @GetMapping("/shelves/{shelf}")
    String shelf(@PathVariable String shelf, Model model) {
        model.addAttribute("titles", books.titlesOn(shelf));
        return "shelf";
    }

    private Book find(String code) {
        return books.find(code).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }
}
