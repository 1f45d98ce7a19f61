package missing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.data.DataFileSource;
import dev.greenroom.expect.Expect;
import dev.greenroom.seed.DatabaseSeeder;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.springframework.test.context.TestPropertySource;

@GreenroomTest
class MissingPartsTest {

    record Person(String name) {}

    @Nested
    @TestPropertySource(properties = "greenroom.database.embedded=true")
    class Embedded {

        @Test
        void database(DatabaseSeeder database) {
            assertEquals(1, database.insert("person", Map.of("name", "Ann")).get("id", Integer.class));
        }
    }

    @Test
    void accessibility(Page page, Expect expect) {
        page.setContent("<!doctype html><html lang=en><title>People</title><main><h1>People</h1></main>");

        expect.accessibility(page).hasNoViolations();
    }

    @ParameterizedTest
    @DataFileSource("people.xlsx")
    void workbook(Person person) {
        assertEquals("Ann", person.name());
    }
}
