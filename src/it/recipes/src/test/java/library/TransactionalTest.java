package library;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.annotation.Transactional;

@GreenroomTest
@Transactional
class TransactionalTest {

    @Test
    void theBrowserSeesOnlyWhatIsCommitted(BookFactory factory, Books books, Page page) {
        Book seeded = factory.seed(); // committed now, and deleted after the test
        Book saved = books.add(factory.build()); // in the test's transaction, which is rolled back

        assertThat(page.navigate("/books/" + seeded.code()).status()).isEqualTo(200);
        assertThat(page.navigate("/books/" + saved.code()).status()).isEqualTo(404);
    }
}
