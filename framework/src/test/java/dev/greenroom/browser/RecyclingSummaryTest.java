package dev.greenroom.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.auth.SignIn;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.network.Network;
import dev.greenroom.support.Fork;
import dev.greenroom.support.SiteTest;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.context.TestConfiguration;

class RecyclingSummaryTest {

    @SignedInAs("ann")
    @BrowserOptions(isolation = "recycle")
    static class OrdinaryTestCase extends SiteTest {

        @TestConfiguration
        static class Accounts {
            @WorkerFixture
            SignIn signIn() {
                return (role, page) -> {
                    page.navigate("/");
                    page.evaluate("role => document.cookie = localStorage.who = sessionStorage.who = role", role);
                };
            }
        }

        @RepeatedTest(5)
        void isSignedInAndMocked(Page page, Network network, RepetitionInfo repetition) {
            int number = repetition.getCurrentRepetition();
            network.endpoint("GET /stock")
                    .delayedBy(Duration.ofMillis(number % 2))
                    .replyJson(number);
            page.navigate("/");

            assertThat(
                            page.evaluate(
                                    "async () => [document.cookie, localStorage.who, sessionStorage.who, await (await fetch('/stock')).json()]"))
                    .isEqualTo(List.of("ann", "ann", "ann", number));
            if (number == 4) {
                page.setViewportSize(400, 300);
            }
        }
    }

    @Test
    void countsTheRecycledPagesAndGivesTheMostCommonReasonForANewOne(@TempDir Path folder) throws IOException {
        try (Fork run = Fork.start(folder, OrdinaryTestCase.class)) {
            assertThat(run.passes()).containsIgnoringWhitespaces("""
                            Recycled: 3 of 5 pages
                                      Most common reason for a new one (1): a test called setViewportSize
                            """);
        }
    }
}
