package dev.greenroom.release;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.expect.Expect;
import dev.greenroom.support.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.FileSystemUtils;

@EnabledOnOs(value = OS.LINUX, disabledReason = "A baseline belongs to the platform that wrote it")
class StoredBaselinesTest {

    /** In the working folder. */
    static final String FOLDER = "released-baselines";

    /** The baselines are filed under these names. Each test has one, and draws no text, so fonts do not matter. */
    @GreenroomTest(properties = "greenroom.screenshots.folder=" + FOLDER)
    @BrowserOptions(viewport = "120x80")
    static class DrawingTestCase {

        @BeforeEach
        void draw(Page page) {
            page.setContent("""
                    <body style="margin:0;height:200px;background:white">
                    <div id=left style="float:left;width:40px;height:60px;background:navy"></div>
                    <div id=right style="float:right;width:30px;height:120px;background:orange"></div>""");
        }

        @Test
        void viewport(Page page, Expect expect) {
            expect.screenshot(page).matches("home");
        }

        @Test
        void wholePageWithAMask(Page page, Expect expect) {
            expect.screenshot(page).fullPage().masking(page.locator("#left")).matches("whole page.png");
        }

        @ParameterizedTest
        @ValueSource(strings = {"#left", "#right"})
        void element(String selector, Page page, Expect expect) {
            expect.screenshot(page.locator(selector)).matches("box");
        }

        @Nested
        class Inner {
            @Test
            void nameThatNeedsAHash(Page page, Expect expect) {
                expect.screenshot(page).matches("cart: 1/2");
            }
        }
    }

    /** A baseline that is not found fails its test, as one that differs does. */
    @ParameterizedTest
    @MethodSource("dev.greenroom.release.ReleaseFiles#stored")
    void everyBaselineIsFoundAndMatches(Path release) throws IOException {
        FileSystemUtils.deleteRecursively(Path.of(FOLDER));
        FileSystemUtils.copyRecursively(release.resolve("screenshots"), Path.of(FOLDER));

        try (Stream<Path> files = Files.walk(release.resolve("screenshots"))) {
            long baselines =
                    files.filter(file -> file.toString().endsWith(".png")).count();
            Cases.run(DrawingTestCase.class).assertPassed((int) baselines);
        }
    }
}
