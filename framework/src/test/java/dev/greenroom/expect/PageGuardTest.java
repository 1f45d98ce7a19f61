package dev.greenroom.expect;

import static dev.greenroom.expect.PageGuard.Problem.CONSOLE_ERROR;
import static dev.greenroom.expect.PageGuard.Problem.FAILED_REQUEST;
import static dev.greenroom.expect.PageGuard.Problem.PAGE_ERROR;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dev.greenroom.support.Cases;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.SiteTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

class PageGuardTest {

    @TestPropertySource(properties = {"greenroom.guard.fail-on=page-error", "greenroom.guard.allow=harmless"})
    static class NoisyTestCase extends SiteTest {

        static void misbehave(Page page) {
            SERVER.answer(request -> request.target().equals("/") ? html("""
          <script>console.error('boom'); console.error('harmless'); console.warn('mild'); throw new Error('uncaught')</script>
          <img src=/missing.png?token=abc><img src=/broken.png>""") : new LoopbackServer.Reply(404, ""));
            page.route("**/broken.png", route -> route.abort());
            page.navigate("/");
        }

        @Test
        void bySetting(Page page) {
            misbehave(page);
        }

        @Test
        @PageGuard(failOn = {CONSOLE_ERROR, PAGE_ERROR, FAILED_REQUEST})
        void byAnnotationOnASecondUser(Browser browser) {
            Page page = browser.newPage(new Browser.NewPageOptions().setBaseURL(SERVER.url()));
            misbehave(page);
        }

        @Test
        @PageGuard(allow = "uncaught")
        void allowingOneMessageAddsNoCheck(Page page) {
            misbehave(page);
        }

        @Test
        @PageGuard(allow = ".*")
        void off(Page page) {
            misbehave(page);
        }
    }

    static class UnconfiguredTestCase extends SiteTest {

        @Test
        @PageGuard
        void bare(Page page) {
            NoisyTestCase.misbehave(page);
        }

        @Nested
        @PageGuard(failOn = FAILED_REQUEST)
        class Narrow {

            @Test
            @PageGuard(allow = "missing")
            void inherits(Page page) {
                NoisyTestCase.misbehave(page);
            }
        }
    }

    @Test
    void checksWhatTheClassNamesOrElseAll() {
        Cases cases = Cases.run(UnconfiguredTestCase.class);

        assertThat(cases.failure("bare")).hasMessageContainingAll("boom", "uncaught", "/missing.png");
        assertThat(cases.failure("inherits"))
                .hasMessageContaining("/broken.png")
                .hasMessageNotContainingAny("boom", "uncaught", "/missing.png");
    }

    @Test
    void failsOnWhatIsNotAllowed() {
        Cases cases = Cases.run(NoisyTestCase.class);

        assertThat(cases.failures()).hasSize(2);
        assertThat(cases.failure("bySetting"))
                .hasMessageStartingWith("The page had problems\n  Uncaught: Error: uncaught")
                .hasMessageNotContainingAny("boom", ".png");
        assertThat(cases.failure("byAnnotationOnASecondUser"))
                .hasMessageContainingAll(
                        "Console:  boom",
                        "Uncaught: Error: uncaught",
                        "/missing.png?token=**** answered 404",
                        "/broken.png failed: net::ERR_FAILED",
                        "Action:   fix them")
                .hasMessageNotContainingAny("harmless", "mild", "Failed to load");
    }
}
