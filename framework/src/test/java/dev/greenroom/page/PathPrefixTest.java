package dev.greenroom.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.expect.Expect;
import dev.greenroom.network.Network;
import dev.greenroom.support.Cases;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class PathPrefixTest {

    @GreenroomTest(classes = PageObjectTest.Application.class, properties = "server.servlet.context-path=/store")
    static class SlashTestCase {
        @Autowired
        Page page;

        @Test
        void navigates() {
            page.navigate("/shelves/top");
            assertThat(page.title()).isEqualTo("Top");
        }

        @Test
        void assertsTheUrl(Expect expect) {
            page.navigate("shelves/top");
            expect.within(Duration.ofMillis(100)).that(page).hasURL("/shelves/top");
        }

        @Test
        void waitsForTheUrl() {
            page.navigate("shelves/top");
            page.waitForURL("/shelves/*", new Page.WaitForURLOptions().setTimeout(100));
        }

        @Test
        void mocks(Network network) {
            network.endpoint("GET /stock").replyJson("{}");
            page.navigate("shelves/top");
            assertThat(page.evaluate("fetch('/stock').then(reply => reply.status)"))
                    .isEqualTo(200);
        }

        @Test
        void failsOtherwise(Network network) {
            page.navigate("/store/shelves/top");
            network.endpoint("GET " + page.evaluate("location.origin") + "/stock")
                    .replyStatus(503);
            assertThat(page.evaluate("fetch('/stock').then(reply => reply.status)"))
                    .isEqualTo(200);
        }
    }

    @Test
    void isNamedInTheFailuresThatItCausesAndInNoOthers() {
        Cases cases = Cases.run(SlashTestCase.class);

        assertThat(cases.details("navigates"))
                .contains("navigate(\"/shelves/top\") starts with a slash, so Playwright drops the base URL's"
                        + " path prefix /store. Write \"shelves/top\" for /store/shelves/top");
        assertThat(cases.details("assertsTheUrl")).contains("the URL \"/shelves/top\" starts with a slash");
        assertThat(cases.details("waitsForTheUrl")).contains("the URL \"/shelves/*\" starts with a slash");
        assertThat(cases.details("mocks"))
                .contains("the page requested /stock, outside the base URL's path prefix /store");
        assertThat(cases.details("failsOtherwise")).doesNotContain("prefix");
    }
}
