package dev.greenroom.expect;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.support.Cases;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.util.FileSystemUtils;

class BaselineArgumentsTest {

    /** In the working folder. */
    private static final String FOLDER = "argument-baselines";

    @GreenroomTest
    @BrowserOptions(viewport = "20x20")
    static class ColoursTestCase {

        static List<String> colours = List.of();
        static boolean update;

        static List<String> colours() {
            return colours;
        }

        @ParameterizedTest(name = "[{index}] {0}", quoteTextArguments = false)
        @MethodSource("colours")
        void paints(String colour, Page page) {
            page.setContent("<body style=background:" + colour + ">");
            new Expect(new MockEnvironment()
                            .withProperty("greenroom.screenshots.folder", FOLDER)
                            .withProperty("greenroom.screenshots.update", String.valueOf(update)))
                    .within(Duration.ofMillis(200))
                    .screenshot(page)
                    .matches("page");
        }
    }

    private static Cases run(boolean update, String... colours) {
        ColoursTestCase.update = update;
        ColoursTestCase.colours = List.of(colours);
        return Cases.run(ColoursTestCase.class);
    }

    @Test
    void argumentsThatMovedAreNotComparedWithTheBaselinesOfOthers() throws IOException {
        FileSystemUtils.deleteRecursively(Path.of(FOLDER));
        run(true, "#00f", "#00e").assertPassed(2);

        // The two blues are within the tolerance of each other.
        assertThat(run(false, "red", "#00f").failures())
                .satisfiesExactly(
                        inserted -> assertThat(inserted).hasMessageContaining("Baseline: taken for the arguments #00f"),
                        moved -> assertThat(moved)
                                .hasMessageContainingAll(
                                        "would be compared with the baseline of other arguments",
                                        "#00f, whose baseline is",
                                        "paints-1",
                                        "#00e, in"));

        run(true, "red", "#00f").assertPassed(2);
        run(false, "red", "#00f").assertPassed(2);
    }
}
