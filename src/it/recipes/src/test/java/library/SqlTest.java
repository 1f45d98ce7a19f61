package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.LISTITEM;
import static org.springframework.test.context.jdbc.Sql.ExecutionPhase.AFTER_TEST_CLASS;
import static org.springframework.test.context.jdbc.Sql.ExecutionPhase.BEFORE_TEST_CLASS;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.seed.DatabaseSeeder;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.jdbc.Sql;

@GreenroomTest
@Sql(scripts = "/sql/classics.sql", executionPhase = BEFORE_TEST_CLASS)
@Sql(scripts = "/sql/delete-classics.sql", executionPhase = AFTER_TEST_CLASS)
class SqlTest {

    @Test
    void showsAReviewOfAClassic(Books books, DatabaseSeeder database, Page page) {
        Book emma = books.find("emma").orElseThrow();
        database.insert("review", Map.of("bookId", emma.id(), "comment", "Witty"));

        page.navigate("/books/emma");

        assertThat(page.getByRole(LISTITEM)).hasText("Witty");
    }
}
