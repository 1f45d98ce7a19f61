package missing;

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
            database.insert("person", Map.of("name", "Ann"));
        }
    }

    @Test
    void accessibility(Page page, Expect expect) {
        expect.accessibility(page).hasNoViolations();
    }

    @ParameterizedTest
    @DataFileSource("people.xlsx")
    void workbook(Person person) {}
}
