package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.HEADING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.context.jdbc.Sql.ExecutionPhase.AFTER_TEST_METHOD;
import static org.springframework.test.context.jdbc.SqlConfig.TransactionMode.ISOLATED;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.jdbc.Sql;
import org.springframework.test.context.jdbc.SqlConfig;
import org.springframework.transaction.annotation.Transactional;

@GreenroomTest
class SqlDetailsTest {

    @Test
    @Transactional
    @Sql(statements = "INSERT INTO book (code, title, shelf) VALUES ('uncommitted', 'Dracula', 'Scripted')")
    void aScriptJoinsTheTestsTransaction(Books books, Page page) {
        assertThat(books.find("uncommitted")).isPresent();
        assertThat(page.navigate("/books/uncommitted").status()).isEqualTo(404);
    }

    @Test
    @Transactional
    @Sql(
            statements = "INSERT INTO book (code, title, shelf) VALUES ('committed', 'Ivanhoe', 'Scripted')",
            config = @SqlConfig(transactionMode = ISOLATED))
    void anIsolatedScriptCommits(Page page) {
        page.navigate("/books/committed");

        assertThat(page.getByRole(HEADING)).hasText("Ivanhoe");
    }

    /** The script divides by zero unless the seeded book still exists. */
    @Test
    @Sql(
            statements =
                    "INSERT INTO book (code, title, shelf) SELECT 'copy', 1 / count(*), 'Scripted' FROM book WHERE code = 'original'",
            executionPhase = AFTER_TEST_METHOD)
    void aScriptAfterTheMethodRunsBeforeCleanup(BookFactory factory, Books books) {
        factory.with(Book::code, "original").seed();

        assertThat(books.find("copy")).isEmpty();
    }

    @AfterAll
    static void cleanupHasUndoneWhatTheScriptsCommitted(Books books) {
        assertThat(books.find("committed")).isEmpty();
        assertThat(books.find("copy")).isEmpty();
        assertThat(books.find("uncommitted")).isEmpty();
        assertThat(books.find("original")).isEmpty();
    }
}
