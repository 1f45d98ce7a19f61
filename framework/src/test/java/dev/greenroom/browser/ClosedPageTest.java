package dev.greenroom.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.support.Cases;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@GreenroomTest
class ClosedPageTest {

    @GreenroomTest
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class KeepingTestCase {
        static Page kept;

        @Test
        void first(Page page) {
            kept = page;
        }

        @Test
        void secondActs() {
            kept.locator("button").click();
        }

        @Test
        void thirdAsserts() {
            PlaywrightAssertions.assertThat(kept).hasTitle("Shop");
        }
    }

    @Test
    void aPageThatOutlivedItsTestSaysSo() {
        assertThat(Cases.run(KeepingTestCase.class).failures())
                .hasSize(2)
                .allSatisfy(failure -> assertThat(failure)
                        .hasMessageContaining("has been closed")
                        .hasMessageContaining("it outlived ClosedPageTest.KeepingTestCase.first, which has ended"));
    }

    @Test
    void aPageThatOutlivedItsContextSaysSo(Browser browser) {
        Page page = browser.newContext().newPage();
        page.context().close();

        assertThatThrownBy(page::title)
                .hasMessageContaining(
                        "it was used after ClosedPageTest.aPageThatOutlivedItsContextSaysSo called BrowserContext.close()");
    }
}
