package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.seed.DatabaseSeeder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.TestConfiguration;

/** The run that wrote the stored results and timings, which know its tests by name. It fills every field of a result. */
final class MixedRun {

    private MixedRun() {}

    @GreenroomTest
    static class OutcomesTestCase {

        @TestConfiguration
        static class Fixtures {
            @WorkerFixture
            AutoCloseable tenant() {
                return () -> {
                    throw new IllegalStateException("the tenant is still in use");
                };
            }
        }

        @Test
        @Tag("smoke")
        void passesWithNotes(CurrentTest test, DatabaseSeeder seeder) {
            test.annotate("ticket", "Größe \"L\"");
            test.metric("items", 2.5);
            test.attach("receipt.txt", "Paid\n".getBytes(StandardCharsets.UTF_8));
            test.step(
                    "Register",
                    () -> test.step("Seed", () -> {
                        assertThat(seeder.insert("customer", Map.of()).get("id"))
                                .isNotNull();
                    }));
        }

        @Test
        @BrowserOptions(viewport = "120x80")
        void failsInABrowser(CurrentTest test, Page page) {
            page.setContent("<button hidden>Pay</button>");
            test.step(
                    "Pay",
                    () -> PlaywrightAssertions.assertThat(page.locator("button"))
                            .isVisible());
        }

        @Test
        void passesOnARetry() {
            assertThat(Boolean.getBoolean("retry")).isTrue();
        }

        @Test
        @Disabled("Not on sale yet")
        void isSkipped() {}

        @Test
        void leavesSomethingBehind(Cleanup cleanup, AutoCloseable tenant) {
            assertThat(tenant).isNotNull();
            cleanup.defer("a mailbox", () -> {
                throw new IllegalStateException("the mailbox is locked");
            });
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        void hasInvocations(int number, CurrentTest test) {
            assertThat(test.name()).contains(String.valueOf(number));
        }

        @Nested
        @TestMethodOrder(MethodOrderer.MethodName.class)
        class StaysTogether {
            @Test
            void first(CurrentTest test) {
                assertThat(test.name()).endsWith("first");
            }

            @Test
            void second(CurrentTest test) {
                assertThat(test.name()).endsWith("second");
            }
        }
    }
}
