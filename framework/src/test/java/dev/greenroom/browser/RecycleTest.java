package dev.greenroom.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.Tracing;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.Cookie;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.LoopbackServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;

/** Each case dirties a page in one test, and compares all that the next can see with what a fresh context shows. */
@BrowserOptions(isolation = "recycle")
class RecycleTest extends ConsecutiveTests {

    private static final String STORE = """
            async () => {
              document.cookie = 'a=1';
              localStorage.a = sessionStorage.a = window.name = 'left';
              await new Promise(done => indexedDB.open('left').onsuccess = done);
              await (await caches.open('left')).put('/left', new Response('left'));
              await (await navigator.storage.getDirectory()).getFileHandle('left', { create: true });
              navigator.locks.request('left', () => new Promise(() => {}));
            }""";

    private static final String LOOK = """
            async () => JSON.stringify({
              cookie: document.cookie, local: { ...localStorage }, session: { ...sessionStorage }, name: window.name,
              databases: await indexedDB.databases(), caches: await caches.keys(),
              files: await Array.fromAsync((await navigator.storage.getDirectory()).keys()),
              locks: (await navigator.locks.query()).held,
              workers: (await navigator.serviceWorker.getRegistrations()).length, controlled: !!navigator.serviceWorker.controller,
              geolocation: (await navigator.permissions.query({ name: 'geolocation' })).state,
              added: typeof window.added, year: new Date().getFullYear(), size: [innerWidth, innerHeight],
              dark: matchMedia('(prefers-color-scheme: dark)').matches, online: navigator.onLine,
              history: history.length, referrer: document.referrer, opener: !!opener,
              hovered: document.querySelectorAll('button:hover').length, text: document.body.innerText,
              cached: await (await fetch('/cached')).text(), script: (await import('/cached.js')).default,
            })""";

    private final List<String> heard = new ArrayList<>();
    private volatile String version = "old";

    @Autowired
    private Browsers browsers;

    private String otherSite;

    @BeforeEach
    void serve() {
        otherSite = SERVER.url().replace("127.0.0.1", "localhost");
        SERVER.answer(request -> switch (request.target()) {
            case "/worker.js" -> new LoopbackServer.Reply(200, """
                    oninstall = () => skipWaiting();
                    onactivate = event => event.waitUntil(clients.claim());
                    onfetch = event => event.respondWith(new Response('from the worker'));
                    setInterval(() => caches.open('the worker'), 1);""", "Content-Type", "text/javascript");
            case "/cached" -> new LoopbackServer.Reply(200, version, "Cache-Control", "max-age=3600");
            case "/cached.js" ->
                new LoopbackServer.Reply(
                        200,
                        "export default '" + version + "'",
                        "Cache-Control",
                        "max-age=3600, immutable",
                        "Content-Type",
                        "text/javascript");
            case "/late-cookie" -> {
                LockSupport.parkNanos(30_000_000);
                yield new LoopbackServer.Reply(302, "", "Location", "/cookie");
            }
            case "/cookie" -> new LoopbackServer.Reply(200, "", "Set-Cookie", "secret=1; HttpOnly");
            default ->
                html("<body style='height: 99vh'><button>Press</button> "
                        + request.headers().get("Cookie") + request.headers().get("X-Left"));
        });
    }

    interface Dirt {
        void leave(Page page, RecycleTest test);
    }

    static Stream<Named<Dirt>> wiped() {
        return Stream.of(
                dirt("storage of every kind, and window.name", (page, test) -> page.evaluate(STORE)),
                dirt("storage of an origin that the page has left", (page, test) -> {
                    page.navigate(test.otherSite);
                    page.evaluate(STORE);
                    page.navigate("/");
                }),
                dirt("storage of another site's frame", (page, test) -> {
                    page.setContent("<iframe src='" + test.otherSite + "'></iframe>");
                    page.frames().get(1).evaluate(STORE);
                }),
                dirt("a popup and its storage", (page, test) -> {
                    Page popup = page.waitForPopup(() -> page.evaluate("url => void open(url)", test.otherSite));
                    popup.waitForLoadState();
                    popup.evaluate(STORE);
                }),
                dirt(
                        "what the page stores as it is left",
                        (page, test) -> page.evaluate(
                                "onpagehide = onbeforeunload = () => { localStorage.a = 1; navigator.sendBeacon('/cookie') }; 0")),
                dirt(
                        "a page that never stops storing",
                        (page, test) -> page.evaluate(
                                "setInterval(() => document.cookie = localStorage.a = sessionStorage.a = 'a=' + Math.random())")),
                dirt("cookies from the server and the test", (page, test) -> {
                    page.request().get("/cookie");
                    page.context().addCookies(List.of(new Cookie("b", "2").setUrl(test.otherSite)));
                }),
                dirt("the HTTP cache", (page, test) -> page.evaluate("fetch('/cached').then(reply => reply.text())")),
                dirt(
                        "a script in the page's memory cache",
                        (page, test) -> page.evaluate("import('/cached.js').then(() => 0)")),
                dirt(
                        "a cookie that arrives just after the test",
                        (page, test) -> page.waitForRequest(
                                "**/late-cookie",
                                () -> page.evaluate("void fetch('/late-cookie', { keepalive: true })"))),
                dirt("routes", (page, test) -> {
                    page.route("**/cached", Route::abort);
                    page.context().route("**/", Route::abort);
                }),
                dirt("listeners", (page, test) -> {
                    page.onLoad(loaded -> test.heard.add("load"));
                    page.onDialog(dialog -> test.heard.add("dialog"));
                    page.context().onRequest(request -> test.heard.add("request"));
                }),
                dirt("time-outs", (page, test) -> {
                    page.setDefaultTimeout(1);
                    page.context().setDefaultNavigationTimeout(1);
                }),
                dirt("history, the pointer and the console", (page, test) -> {
                    page.navigate("/further");
                    page.locator("button").click();
                    page.evaluate("console.log('left'); void setTimeout(() => { throw Error('left') })");
                }),
                dirt("what a popup stores as it is closed", (page, test) -> {
                    Page popup = page.waitForPopup(() -> page.evaluate("void open('/')"));
                    popup.waitForLoadState();
                    popup.evaluate("onpagehide = () => { localStorage.a = 1; navigator.sendBeacon('/cookie') }; 0");
                }),
                dirt("a trace between its chunks", (page, test) -> {
                    page.context().tracing().start();
                    page.context().tracing().stopChunk();
                }),
                dirt(
                        "a trace",
                        (page, test) -> page.context().tracing().start(new Tracing.StartOptions().setSnapshots(true))));
    }

    static Stream<Named<Dirt>> lasting() {
        return Stream.of(
                dirt("permissions", (page, test) -> page.context().grantPermissions(List.of("geolocation"))),
                dirt("an init script", (page, test) -> page.addInitScript("window.added = 1")),
                dirt("a binding", (page, test) -> page.context().exposeFunction("added", arguments -> 1)),
                dirt("the clock", (page, test) -> page.clock().setFixedTime("2001-01-01T00:00:00Z")),
                dirt("the viewport", (page, test) -> page.setViewportSize(400, 300)),
                dirt(
                        "media",
                        (page, test) ->
                                page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK))),
                dirt("offline", (page, test) -> page.context().setOffline(true)),
                dirt("headers", (page, test) -> page.setExtraHTTPHeaders(Map.of("X-Left", "1"))),
                dirt("a WebSocket route", (page, test) -> page.routeWebSocket("**", socket -> {})),
                dirt("a locator handler", (page, test) -> page.addLocatorHandler(page.locator("p"), Locator::click)),
                dirt("a key that is held", (page, test) -> page.keyboard().down("Shift")),
                dirt("DevTools", (page, test) -> page.context().newCDPSession(page)),
                dirt("a busy service worker", (page, test) -> {
                    page.evaluate("navigator.serviceWorker.register('/worker.js').then(() => 0)");
                    page.waitForFunction("navigator.serviceWorker.controller");
                }),
                dirt("a request with no answer yet", (page, test) -> {
                    page.route("**/slow", route -> {});
                    page.waitForRequest("**/slow", () -> page.evaluate("void fetch('/slow', { keepalive: true })"));
                }),
                dirt("an open dialog", (page, test) -> {
                    List<Object> open = new ArrayList<>();
                    page.onDialog(open::add);
                    page.evaluate("void setTimeout(alert, 50)");
                    page.waitForCondition(() -> !open.isEmpty());
                }),
                dirt("a closed page", (page, test) -> page.close()),
                dirt("a failure", (page, test) -> RunningTest.current("").explain(new AssertionError())));
    }

    private static Named<Dirt> dirt(String name, Dirt dirt) {
        return Named.of(name, dirt);
    }

    @ParameterizedTest
    @MethodSource("wiped")
    void isWipedFromThePageThatTheNextTestGets(Dirt dirt) {
        // The first page may have just reached its limit of tests.
        Assertions.assertThat(isRecycledAfter(dirt) || isRecycledAfter(dirt)).isTrue();
    }

    @ParameterizedTest
    @MethodSource("lasting")
    void forcesAFreshContext(Dirt dirt) {
        Assertions.assertThat(isRecycledAfter(dirt)).isFalse();
    }

    private boolean isRecycledAfter(Dirt dirt) {
        Page dirty = asATest("plain", page -> {
            page.navigate("/");
            dirt.leave(page, this);
            return page;
        });
        version = "new";
        heard.clear();
        return asATest("plain", page -> {
            Assertions.assertThat(look(page)).isEqualTo(asInAFreshContext());
            Assertions.assertThat(heard).isEmpty();
            return page == dirty;
        });
    }

    private static List<Object> fresh;

    private List<Object> asInAFreshContext() {
        if (fresh == null) {
            try (BrowserContext context = browsers.newPrivateContext(null)) {
                fresh = look(context.newPage());
            }
        }
        return fresh;
    }

    private List<Object> look(Page page) {
        List<Object> seen = new ArrayList<>(List.of(
                page.url(),
                page.context().pages().size(),
                page.context().cookies().size(),
                page.consoleMessages().size(),
                page.pageErrors()));
        for (String site : List.of(SERVER.url(), otherSite)) {
            page.navigate(site);
            seen.add(page.evaluate(LOOK));
        }
        seen.add(page.evaluate("confirm()"));
        page.context().tracing().start();
        page.context().tracing().stop();
        return seen;
    }

    void plain() {}

    @BrowserOptions(locale = "de-DE")
    void german() {}

    @BrowserOptions(isolation = "fresh")
    void alone() {}

    @Test
    void otherOptionsGetAnotherContext() {
        Page first = asATest("plain", page -> page);

        Assertions.assertThat(asATest("alone", page -> page.context()).isClosed())
                .isTrue();
        Assertions.assertThat(first.isClosed()).isFalse();
        Assertions.assertThat(this.<Object>asATest("german", page -> page.evaluate("navigator.language")))
                .isEqualTo("de-DE");
        Assertions.assertThat(first.isClosed()).isTrue();
    }

    @Test
    void aSignInIsPutIntoTheWarmPageAndWipedAgain() {
        Page warm = asATest("plain", page -> page);
        String state = """
                {"cookies": [{"name": "who", "value": "ann", "domain": "127.0.0.1", "path": "/", "expires": -1, "httpOnly": true, "sameSite": "Lax"}],
                 "origins": [{"origin": "%s", "localStorage": [{"name": "token", "value": "t'1"}], "indexedDB": []}]}""".formatted(SERVER.url());

        during("plain", () -> {
            Page page = browsers.firstPageOf(browsers.contextOfTest(state));
            page.navigate("/");
            assertThat(page.locator("body")).containsText("who=ann");
            Assertions.assertThat(page.evaluate("[localStorage.token, document.cookie, history.length]"))
                    .isEqualTo(List.of("t'1", "", 2));
            return Assertions.assertThat(page).isSameAs(warm);
        });

        Assertions.assertThat(
                        isRecycledAfter((page, test) -> Assertions.assertThat(page.evaluate("localStorage.length"))
                                .isEqualTo(0)))
                .isTrue();
    }

    @Test
    void aDisposedApiClientIsNotHandedOn() {
        // Playwright cannot close such a context, recycled or not.
        Assertions.assertThatThrownBy(() -> asATest("plain", page -> {
                    page.request().dispose();
                    return page;
                }))
                .isInstanceOf(PlaywrightException.class);

        Assertions.assertThat(this.<Boolean>asATest(
                        "plain", page -> page.request().get("/").ok()))
                .isTrue();
    }

    @Test
    void aServiceWorkerThatIsStillRegisteringDoesNotCross() {
        isRecycledAfter((page, test) -> page.evaluate("void navigator.serviceWorker.register('/worker.js')"));
    }

    @TestConfiguration
    static class WithoutScripts {
        @Bean
        BrowserContextCustomizer inTheTestOfThatName() {
            return options -> options.setJavaScriptEnabled(
                    !RunningTest.current("").toString().contains("scriptless"));
        }
    }

    void scriptless() {}

    @Test
    void scriptsThatAreOffStayOff() {
        for (int round = 0; round < 2; round++) {
            Assertions.assertThat(this.<String>asATest("scriptless", page -> {
                        page.navigate("data:text/html,<title>off</title><script>document.title = 'on'</script>");
                        return page.title();
                    }))
                    .isEqualTo("off");
        }
    }

    @Test
    void aWipeLeavesOtherContextsAlone() {
        BrowserContext other = asATest("plain", page -> {
            Page theirs = browsers.newPrivateContext(null).newPage();
            theirs.navigate("/");
            theirs.evaluate(STORE);
            return theirs.context();
        });

        try (other) {
            Assertions.assertThat(other.pages().get(0).evaluate("[document.cookie, localStorage.a, sessionStorage.a]"))
                    .isEqualTo(List.of("a=1", "left", "left"));
        }
    }

    @Test
    void aBrowserThatDiesBetweenTestsCostsNoTest() {
        Page first = asATest("plain", page -> page);
        first.context().browser().close();

        Assertions.assertThat(this.<Object>asATest("plain", page -> page.evaluate("1 + 1")))
                .isEqualTo(2);
    }
}
