package dev.greenroom.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.report.Attempt;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class EvidenceTest {

    @TempDir
    Path folder;

    @GreenroomTest
    static class BrowsingTestCase {
        static void browse(Page page) {
            try (LoopbackServer site = new LoopbackServer()) {
                site.answer(request -> new LoopbackServer.Reply(
                        request.target().equals("/") ? 200 : 404,
                        "<h1>Shop</h1><input type=password value=typed-secret><img src=/gone><script>console.log('hello'); throw Error('oops')</script>",
                        "Content-Type",
                        "text/html",
                        "Set-Cookie",
                        "session=cookie-secret"));
                page.navigate(site.url());
                LoggerFactory.getLogger("shop").warn("out of lamps");
            }
        }

        @Test
        void fails(Page page) {
            browse(page);
            assertThat(page.title()).isEqualTo("Cart for " + System.getProperty("greenroom.api.token"));
        }

        @Test
        void passes(Page page) {
            browse(page);
        }
    }

    private List<List<String>> filesWith(String... settings) throws IOException {
        try (Fork run = Fork.start(folder, BrowsingTestCase.class, settings)) {
            assertThat(run.fails()).contains("1 passed, 1 failed");
        }
        return Fork.results(folder).tests().stream()
                .map(test -> test.attempts().get(0).files().stream()
                        .map(file -> file.replaceAll(".*/", ""))
                        .toList())
                .toList();
    }

    private Path evidence(String file) {
        return folder.resolve("target/greenroom/EvidenceTest.BrowsingTestCase/" + file.replace("/", "/attempt-1/"));
    }

    @Test
    void keepsWhatTheModesSayAndNoSecrets() throws IOException {
        String source = "dev/greenroom/evidence/EvidenceTest.java";
        Files.createDirectories(folder.resolve("src/test/java/" + source).getParent());
        Files.copy(Path.of("../../src/test/java/" + source), folder.resolve("src/test/java/" + source));

        assertThat(filesWith(
                        "-Dgreenroom.evidence.screenshot=on",
                        "-Dgreenroom.evidence.trace=retain-on-failure",
                        "-Dgreenroom.evidence.har=on"))
                .containsExactly(
                        List.of(
                                "application.log",
                                "aria.yml",
                                "browser.log",
                                "failure.md",
                                "greenroom-timeline.js",
                                "network.har",
                                "screenshot.png",
                                "trace.zip"),
                        List.of("network.har", "screenshot.png"));
        assertThat(evidence("fails/browser.log"))
                .content()
                .contains("console: log: hello", "page error: Error: oops", "/gone answered 404");
        assertThat(evidence("fails/application.log"))
                .content()
                .contains("shop: out of lamps")
                .hasLineCount(1);
        assertThat(evidence("fails/failure.md"))
                .content()
                .contains("assertThat(page.title())", "page error: Error: oops")
                .doesNotContain("typed-secret");
        assertThat(evidence("fails/aria.yml"))
                .content()
                .contains("heading \"Shop\"")
                .doesNotContain("typed-secret");
        assertThat(evidence("passes/network.har")).content().contains("/gone").doesNotContain("cookie-secret");
        try (ZipFile trace = new ZipFile(evidence("fails/trace.zip").toFile())) {
            assertThat(trace.stream().map(ZipEntry::getName)).anyMatch(name -> name.matches("(resources/src@|src/).*"));
        }

        assertThat(filesWith("-Dgreenroom.api.token=configured-secret"))
                .containsExactly(
                        List.of(
                                "application.log",
                                "aria.yml",
                                "browser.log",
                                "failure.md",
                                "greenroom-timeline.js",
                                "screenshot.png"),
                        List.of());
        assertThat(evidence("passes/screenshot.png")).as("the earlier run's").doesNotExist();
        Attempt.Failure failure =
                Fork.results(folder).tests().get(0).attempts().get(0).failure();
        assertThat(failure.source()).matches("EvidenceTest.java:\\d+\nassertThat\\(page.title.*");
        assertThat(failure.message()).contains("Cart for ****");
        assertThat(folder.resolve("target/greenroom/report/index.html"))
                .content()
                .doesNotContain("configured-secret");
    }

    @Test
    @EnabledIfSystemProperty(named = "test.programs", matches = ".*ffmpeg.*")
    void recordsVideoWithTheSystemsFfmpeg() throws IOException {
        assertThat(filesWith(
                        "-Dgreenroom.evidence.video=retain-on-failure",
                        "-Dgreenroom.evidence.screenshot=off",
                        "PLAYWRIGHT_BROWSERS_PATH=" + folder.resolve("browsers")))
                .containsExactly(
                        List.of(
                                "application.log",
                                "aria.yml",
                                "browser.log",
                                "failure.md",
                                "greenroom-timeline.js",
                                "video.webm"),
                        List.of());
        assertThat(evidence("fails/video.webm")).binaryContent().startsWith(0x1A, 0x45, 0xDF, 0xA3);
    }
}
