package dev.greenroom.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import dev.greenroom.support.Cases;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.SiteTest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** The ways in which a request can miss its mock, or be seen twice. */
class MockBypassTest extends SiteTest {

    @Autowired
    Network network;

    @Autowired
    Page page;

    private static void open(Page page) {
        SERVER.answer(request -> switch (request.target()) {
            case "/" -> html("");
            case "/moved" -> new LoopbackServer.Reply(302, "", "Location", "/stock");
            case "/worker.js" -> new LoopbackServer.Reply(200, """
                    onactivate = event => event.waitUntil(fetch('/warm').then(() => clients.claim()));
                    onfetch = event => event.respondWith(fetch(event.request))""", "Content-Type", "text/javascript");
            default -> json("real");
        });
        page.navigate("/");
    }

    private Object fetch(String path) {
        return page.evaluate("path => fetch(path).then(reply => reply.text())", path);
    }

    @Test
    void aRequestThatARedirectTookToTheServerIsNotCounted() {
        Endpoint stock = network.endpoint("GET /stock").replyJson("mock");
        open(page);
        fetch("/moved");

        assertThatThrownBy(() -> stock.assertRequested(1)).hasMessage("""
                A redirect took a request past the mock of GET /stock to the real server
                  Request: GET %1$s/stock
                  From:    GET %1$s/moved
                  Action:  mock the request that was redirected, because Playwright cannot intercept the one that follows""".formatted(SERVER.url()));
    }

    static class UnawareTestCase extends SiteTest {
        @Test
        void navigates(Network network, Page page) {
            network.endpoint("/stock").abort();
            open(page);
            page.navigate("/moved");
        }
    }

    @Test
    void aTestThatVerifiesNothingIsToldAtItsEnd() {
        assertThat(Cases.run(UnawareTestCase.class).failure("navigates"))
                .hasMessageStartingWith("A redirect took a request past the mock of /stock");
    }

    @Test
    void aRedirectIsFineIfNoMockMissedIt() {
        network.endpoint("/**").setHeader("X-Flag", "on");
        Endpoint stock = network.endpoint("/stock").times(1).replyJson("mock");
        open(page);

        assertThat(List.of(fetch("/stock"), fetch("/moved"))).containsExactly("mock", "real");
        stock.assertRequested(2);
        assertThat(SERVER.requests()).allMatch(request -> request.headers().containsKey("X-Flag"));
    }

    @Test
    void aMockThatCameTooLateIsNotTakenForRequested() {
        open(page);
        fetch("/stock");
        Endpoint stock = network.endpoint("/stock").replyJson("mock");

        assertThatThrownBy(() -> stock.assertRequested(1))
                .hasMessageStartingWith(
                        "The mock of /stock answered no request, because it was added after they were sent");
        fetch("/stock");
        stock.assertRequested(2);
    }

    @Test
    void aDelayedRequestStillReachesAnEarlierMock() {
        network.endpoint("/stock").replyJson("mock");
        network.endpoint("/stock").delayedBy(Duration.ofMillis(100)).passOn();
        open(page);

        assertThat(page.evaluate("""
                async () => {
                  const start = performance.now();
                  return [await (await fetch('/stock')).text(), performance.now() - start >= 99];
                }""")).isEqualTo(List.of("mock", true));
    }

    @Test
    void aRequestThroughAServiceWorkerCountsOnceAndSoDoesTheWorkersOwn() {
        Endpoint mocked = network.endpoint("/stock").replyJson("mock");
        open(page);
        page.evaluate("void navigator.serviceWorker.register('/worker.js')");
        page.waitForFunction("navigator.serviceWorker.controller");

        assertThat(List.of(fetch("/stock"), fetch("/price"), fetch("/price"))).containsExactly("mock", "real", "real");
        mocked.assertRequested(1);
        network.endpoint("/price").assertRequested(2);
        network.endpoint("/warm").assertRequested(1);
    }
}
