package dev.greenroom.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

class SparePageTest {

    @GreenroomTest
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class SpareTestCase {

        static final Set<BrowserContext> USED = new HashSet<>();
        static BrowserContext spare;

        static void noteTheSpare(Page page) {
            assertThat(USED.add(page.context())).isTrue();
            assertThat(page.context().pages()).containsExactly(page);
            assertThat(page.evaluate("window.n = (window.n ?? 0) + 1")).isEqualTo(1);
            spare = page.context().browser().contexts().stream()
                    .filter(other -> other != page.context())
                    .findFirst()
                    .orElse(null);
        }

        @RepeatedTest(2)
        void aWantTheSame(Page page) {
            noteTheSpare(page);
        }

        @Test
        void bGetsTheSpare(Page page) {
            assertThat(page.context()).isSameAs(spare);
            noteTheSpare(page);
        }

        @Test
        void cAContextAloneHasNoPage(BrowserContext context) {
            assertThat(context.pages()).isEmpty();
        }

        @Test
        @BrowserOptions(locale = "de-DE")
        void dOtherOptionsDropIt(Page page) {
            assertThat(page.evaluate("navigator.language")).isEqualTo("de-DE");
            assertThat(spare.isClosed()).isTrue();
            noteTheSpare(page);
            assertThat(spare).isNull();
        }

        @RepeatedTest(2)
        void eWantTheSameAgain(Page page) {
            noteTheSpare(page);
        }

        @Test
        void fClosesEveryContext(Browser browser) {
            browser.contexts().forEach(BrowserContext::close);
        }

        @RepeatedTest(2)
        void fClosesNothing(Page page) {
            noteTheSpare(page);
        }

        @Test
        void fClosesTheBrowser(Browser browser) {
            browser.close();
        }

        @Test
        void gGetsAnotherBrowser(Page page) {
            noteTheSpare(page);
        }
    }

    @Test
    void theNextPageIsMadeAheadAndIsAsFreshAsAny(@TempDir Path folder) throws IOException {
        try (Fork run = Fork.start(folder, SpareTestCase.class)) {
            assertThat(run.passes()).contains("12 passed");
        }
    }
}
