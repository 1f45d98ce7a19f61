package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.LISTITEM;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.data.Fake;
import org.junit.jupiter.api.Test;

@GreenroomTest
class CacheableDetailsTest {

    @Test
    void aKeyOfTheTestsOwnNeedsNoEviction(BookFactory books, Fake fake, Page page) {
        Book book = books.with(Book::shelf, fake.unique("shelf")).seed();

        page.navigate("/shelves/" + book.shelf());

        assertThat(page.getByRole(LISTITEM)).hasText(book.title());
    }

    /** Cleanup runs newest first, so the deferred check comes after the books' removal. */
    @Test
    void seedingEvictsNothingAndCleanupEvictsWhatWasCachedMeanwhile(
            BookFactory factory, Books books, Cleanup cleanup, Page page) {
        Book first = factory.build();
        cleanup.defer("a check of the cache", () -> {
            assertThat(books.find(first.code())).isEmpty();
            assertThat(books.titlesOn(first.shelf())).isEmpty();
        });
        factory.persist(first);
        page.navigate("/shelves/" + first.shelf());

        factory.with(Book::shelf, first.shelf()).seed();
        page.reload();

        assertThat(page.getByRole(LISTITEM)).hasCount(1);
    }
}
