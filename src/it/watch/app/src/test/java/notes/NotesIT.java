package notes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.seed.DatabaseSeeder;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;

@GreenroomTest
class NotesIT {

    @Test
    void listsTheNotes(DatabaseSeeder database, Page page, Cleanup cleanup, ApplicationContext application) {
        System.out.println("Started at " + application.getStartupDate());
        database.insert("note", Map.of("text", System.getProperty("seeded")));
        page.navigate("/");
        cleanup.defer(
                "a visit",
                () -> System.out.println("Cleanup got " + page.reload().status()));
        assertEquals("Notes of app: [milk, tea]", page.textContent("body"));
    }
}
