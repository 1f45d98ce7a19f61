package notes;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

@GreenroomTest
class FirstTest {

    @Test
    void hasABrowserAndTheApplicationsDatabase(Page page, JdbcTemplate sql) {
        page.setContent("<h1>" + sql.queryForObject("SELECT count(*) FROM note", Integer.class) + " notes</h1>");

        assertThat(page.locator("h1")).hasText("0 notes");
    }
}
