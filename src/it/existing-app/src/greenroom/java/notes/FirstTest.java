package notes;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import java.util.Map;
import org.junit.jupiter.api.Test;

@GreenroomTest
class FirstTest {

    @Test
    void seedsWithTheApplicationsJsonAndDatabase(ApiSeeder api, DatabaseSeeder database, Page page) {
        api.post("/notes", new NoteController.Note(null, "Posted"));
        database.insert("note", Map.of("fullText", "Inserted"));

        page.navigate("/notes");

        assertThat(page.locator("body")).containsText("\"full_text\":\"Posted\"");
        assertThat(page.locator("body")).containsText("\"full_text\":\"Inserted\"");
    }
}
