package greeting;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Fake;
import dev.greenroom.fixture.CurrentTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

@GreenroomTest
class HomeTest {

    @Nested
    class Heading {

        /** It fails as many attempts as the variable FAILURES says. */
        @Test
        void greets(Page page, Fake fake, CurrentTest test) {
            test.annotate("drawn", String.valueOf(fake.faker().random().nextLong()));
            page.navigate("/");
            assertThat(page.locator("h1")).hasText("Hello");
            if (test.attempt() <= Integer.parseInt(System.getenv().getOrDefault("FAILURES", "0"))) {
                throw new AssertionError("The greeting is too curt");
            }
        }
    }
}
