package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.LISTITEM;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;

@GreenroomTest
@Isolated // no other test may fill the cache or see this book meanwhile
class CacheableTest {

    @Test
    void listsANewBook(BookFactory books, CacheManager caches, Page page) {
        Cache shelves = caches.getCache("shelves");
        page.navigate("/shelves/New"); // caches the empty shelf, as an earlier test might

        Book book = books.with(Book::shelf, "New").seed();
        shelves.clear();
        page.reload();

        assertThat(page.getByRole(LISTITEM)).hasText(book.title());
    }
}
