package dev.greenroom.release;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.cli.Main;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;

/** Shows the timeline of a release's {@link ObservedRun} in today's report. */
@GreenroomTest
class StoredTimelinesTest {

    static final String FOLDER = "results-with-a-timeline";

    @TempDir
    Path folder;

    static List<Named<Path>> results() throws IOException {
        return ReleaseFiles.storedAs(FOLDER);
    }

    @ParameterizedTest
    @MethodSource("results")
    void aMergedReportShowsEachKindOfEntry(Path results, Page page) throws IOException {
        FileSystemUtils.copyRecursively(results, folder.resolve("results"));
        try (Fork merge = Fork.start(folder, List.of(Main.class.getName(), "merge-reports", "results"))) {
            merge.passes();
        }

        page.navigate(
                folder.resolve("target/greenroom/report/index.html").toUri().toString());

        assertThat(page.locator(".events .step .what")).hasText("Count");
        assertThat(page.locator(".events .sql")).containsText("SELECT count(*) FROM customerN+1: 6 times");
        assertThat(page.locator(".events .request.broke")).containsText("GET /throw/Ann answered 500");
        assertThat(page.locator(".events .log").first()).containsText("about to fail for Ann");
        assertThat(page.locator(".events .exception").first()).containsText("no entry for Ann");
    }
}
