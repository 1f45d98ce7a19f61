package dev.greenroom.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.fixture.Slow;
import dev.greenroom.support.Cases;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.SiteTest;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.TestPropertySource;

@BrowserOptions(locale = "de-DE", headers = "X-Class: yes", offline = true)
@TestPropertySource(
        properties = {
            "greenroom.browser.locale=fr-FR",
            "greenroom.browser.color-scheme=dark",
            "greenroom.browser.headers.X-Setting=yes",
            "site.password=open sesame"
        })
class BrowserOptionsTest extends SiteTest {

    @Test
    @BrowserOptions(
            offline = false,
            timeZone = "Asia/Tokyo",
            geolocation = "53.8, -1.55",
            permissions = "geolocation",
            headers = "x-class: method")
    void layersSettingsClassAndMethod(Page page, APIRequestContext request) {
        page.navigate("/");
        request.get("/");

        assertThat(page.evaluate("""
        async () => [navigator.language, Intl.DateTimeFormat().resolvedOptions().timeZone, matchMedia('(prefers-color-scheme: dark)').matches,
            (await new Promise(done => navigator.geolocation.getCurrentPosition(done))).coords.latitude].join()""")).isEqualTo("de-DE,Asia/Tokyo,true,53.8");
        assertThat(SERVER.requests())
                .hasSize(2)
                .allSatisfy(seen -> assertThat(List.of(
                                seen.headers().get("X-Setting"), seen.headers().get("X-Class")))
                        .containsExactly(List.of("yes"), List.of("method")));
    }

    @Test
    @BrowserOptions(device = "pixel 7")
    void emulatesADeviceThatIsOffline(Page page) {
        page.setContent("<meta name=viewport content=width=device-width>");

        assertThat(
                        page.evaluate(
                                "[innerWidth, navigator.maxTouchPoints > 0, /Pixel 7/.test(navigator.userAgent), navigator.onLine].join()"))
                .isEqualTo("412,true,true,false");
    }

    @GreenroomTest
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class TestIdTestCase {
        @Test
        @BrowserOptions(testIdAttribute = "data-qa")
        void first(Page page) {
            assertThat(idFoundOn(page)).isEqualTo("qa");
        }

        @Test
        void second(Page page) {
            assertThat(idFoundOn(page)).isEqualTo("usual");
        }

        static String idFoundOn(Page page) {
            page.setContent("<b data-testid=x>usual</b><b data-qa=x>qa</b>");
            return page.getByTestId("x").textContent();
        }
    }

    @Test
    void theTestIdAttributeIsEachTestsOwn() {
        Cases.run(TestIdTestCase.class).assertPassed(2);
    }

    @Test
    @BrowserOptions(offline = false, httpCredentials = "me:${site.password}")
    void answersHttpAuthentication(Page page) {
        String wanted = "Basic " + Base64.getEncoder().encodeToString("me:open sesame".getBytes(UTF_8));
        SERVER.answer(request -> wanted.equals(request.headers().getFirst("Authorization"))
                ? html("")
                : new LoopbackServer.Reply(401, "", "WWW-Authenticate", "Basic"));

        assertThat(page.navigate("/").status()).isEqualTo(200);
    }

    @Test
    @BrowserOptions(offline = false, proxy = "${greenroom.base-url}")
    void goesThroughAProxy(Page page) {
        page.navigate("http://shop.invalid/cart");

        assertThat(SERVER.log()).containsExactly("GET http://shop.invalid/cart");
    }

    @Test
    @Slow
    @BrowserOptions(timeout = "100ms", navigationTimeout = "150ms")
    void aSlowTestHasThreeTimesAsLong(Page page) {
        page.route("**", never -> {});

        assertThatThrownBy(() -> page.click("b")).hasMessageContaining("Timeout 300ms exceeded");
        assertThatThrownBy(() -> page.navigate("/")).hasMessageContaining("Timeout 450ms exceeded");
    }

    @GreenroomTest
    static class MistakesTestCase {
        @Autowired
        Page page;

        @Test
        @BrowserOptions(device = "Pixl 7")
        void device() {}

        @Test
        @BrowserOptions(geolocation = "Leeds")
        void geolocation() {}

        @Test
        @BrowserOptions(timeout = "10")
        void timeout() {}

        @Test
        @BrowserOptions(proxy = "ftp://me:hunter22@host/path")
        void proxy() {}
    }

    @Test
    void explainsMistakes() {
        Cases cases = Cases.run(MistakesTestCase.class);

        assertThat(cases.failure("device")).hasMessage("Playwright has no device named \"Pixl 7\"\n  Nearest: Pixel 7");
        assertThat(cases.failure("geolocation"))
                .hasMessage(
                        "\"Leeds\" is not a valid geolocation\n  Action: use latitude and longitude, such as 53.8, -1.55");
        assertThat(cases.failure("timeout")).hasMessageStartingWith("\"10\" is not a valid duration");
        assertThat(cases.failure("proxy"))
                .hasMessageStartingWith("The proxy URL is malformed")
                .hasMessageNotContaining("hunter22");
    }
}
