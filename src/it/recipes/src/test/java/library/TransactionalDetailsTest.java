package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static com.microsoft.playwright.options.AriaRole.LISTITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.data.Seeded;
import dev.greenroom.seed.DatabaseSeeder;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.transaction.annotation.Transactional;

@GreenroomTest
@Transactional
class TransactionalDetailsTest {

    @Test
    void aSeededRowCannotReferenceAnUncommittedOne(BookFactory factory, Books books, DatabaseSeeder database) {
        Book saved = books.add(factory.build());

        assertThatThrownBy(() -> database.insert("review", Map.of("bookId", saved.id(), "comment", "Gripping")))
                .hasMessageContaining("violates foreign key constraint");
    }

    /** The audit shows that cleanup, which follows the rollback, is not held up by the lock. */
    @Test
    void aSeededRowThatTheTestUpdatesIsLocked(@Seeded Book book, Books books, DataSource pool) throws SQLException {
        books.rename(book, "Second edition");

        try (Connection other = pool.getConnection()) {
            assertThatThrownBy(() -> other.createStatement()
                            .execute("SELECT FROM book WHERE id = " + book.id() + " FOR UPDATE NOWAIT"))
                    .hasMessageContaining("could not obtain lock");
        }
    }

    @Test
    @SignedInAs("librarian")
    void whatARequestWritesIsNotRolledBack(@Seeded Book book, Books books, Page page) {
        page.navigate("/books/" + book.code());
        page.getByLabel("Your review").fill("Gripping");
        page.getByRole(BUTTON).click();
        assertThat(page.getByRole(LISTITEM)).hasText("Gripping");

        TestTransaction.end();

        assertThat(books.reviewsOf(book)).containsExactly("Gripping");
    }
}
