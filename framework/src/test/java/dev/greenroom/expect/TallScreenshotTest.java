package dev.greenroom.expect;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TallScreenshotTest {

    @GreenroomTest(properties = "greenroom.assertion-timeout=1s")
    static class LedgerTestCase {
        @Test
        void shows(Page page, Expect expect) {
            page.setContent("<body style=margin:0><div style='height:39990px;border-bottom:10px solid "
                    + System.getProperty("edge") + "'>");
            expect.screenshot(page).fullPage().matches("ledger");
        }
    }

    @Test
    void comparesAPageThatIsLargerThanTheHeap(@TempDir Path folder) throws IOException {
        Fork.start(folder, LedgerTestCase.class, "-Xmx160m", "-Dedge=blue", "-Dgreenroom.screenshots.update=true")
                .passes();

        assertThat(Fork.start(folder, LedgerTestCase.class, "-Xmx160m", "-Dedge=red")
                        .fails())
                .contains("12800 of 51200000 pixels differ", "ledger-diff.png");
    }
}
