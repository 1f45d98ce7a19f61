package dev.greenroom.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import dev.greenroom.support.LoopbackServer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What stays in the cache with {@code recycle-cached}. The server answers "old" in one test, and "new" in the next. */
@BrowserOptions(isolation = "recycle-cached")
class RecycleCachedTest extends ConsecutiveTests {

    private static final String SCRIPT = "import('/app.js').then(module => module.default)";
    private static final String DATA = "fetch('/data').then(reply => reply.text())";

    private volatile String version = "old";
    private volatile String scriptCaching = "max-age=3600";
    private volatile String[] dataHeaders = {};

    @BeforeEach
    void serve() {
        SERVER.answer(request -> switch (request.target()) {
            case "/app.js" ->
                new LoopbackServer.Reply(
                        200,
                        "export default '" + version + "'",
                        "Content-Type",
                        "text/javascript",
                        "Cache-Control",
                        scriptCaching);
            case "/data" ->
                request.headers().containsKey("If-None-Match")
                                || request.headers().containsKey("If-Modified-Since")
                        ? new LoopbackServer.Reply(304, "")
                        : new LoopbackServer.Reply(200, version, dataHeaders);
            default ->
                new LoopbackServer.Reply(
                        200,
                        "<link rel=icon href=data:,>",
                        "Content-Type",
                        "text/html",
                        "Cache-Control",
                        "no-cache",
                        "ETag",
                        "\"1\"");
        });
        // Starts on a new page, which cannot reach its limit of tests halfway.
        asATest("cached", page -> {
            page.close();
            return page;
        });
    }

    void cached() {}

    @BrowserOptions(isolation = "recycle")
    void uncached() {}

    @ParameterizedTest
    @CsvSource({"Cache-Control, no-store", "Cache-Control, max-age=0", "Content-Type, text/plain"})
    void aScriptStaysBesideDataThatIsNotReused(String header, String value) {
        dataHeaders = new String[] {header, value};

        assertThat(seenNextBy("cached", page -> {})).containsExactly("old", "new");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cache-Control | max-age=60
            Cache-Control | max-age=0, stale-while-revalidate=60
            Cache-Control | private, max-age=60, immutable
            Expires       | Fri, 01 Jan 2100 00:00:00 GMT
            Last-Modified | Mon, 01 Jan 2001 00:00:00 GMT
            ETag          | "1"
            """)
    void dataThatCouldBeReusedClearsTheCache(String header, String value) {
        dataHeaders = new String[] {header, value};

        assertThat(seenNextBy("cached", page -> {})).containsExactly("new", "new");
    }

    @Test
    void aPrivateScriptIsNotStatic() {
        scriptCaching = "private, max-age=3600";

        assertThat(seenNextBy("cached", page -> {})).containsExactly("new", "new");
    }

    @Test
    void aTestThatOnlyRecyclesGetsAnEmptyCache() {
        assertThat(seenNextBy("uncached", page -> {})).containsExactly("new", "new");
    }

    @Test
    void aMockedScriptDoesNotStay() {
        Route.FulfillOptions mock = new Route.FulfillOptions()
                .setHeaders(Map.of("Content-Type", "text/javascript", "Cache-Control", "max-age=3600"))
                .setBody("export default 'old'");

        assertThat(seenNextBy("cached", page -> page.route("**/app.js", route -> route.fulfill(mock))))
                .containsExactly("new", "new");
    }

    /** Returns the versions of the script and the data that the second of two tests on one page sees. */
    private List<Object> seenNextBy(String second, Consumer<Page> firstSetUp) {
        Page first = asATest("cached", page -> {
            firstSetUp.accept(page);
            assertThat(load(page)).containsExactly("old", "old");
            return page;
        });
        version = "new";
        return asATest(second, page -> {
            assertThat(page).isSameAs(first);
            return load(page);
        });
    }

    private static List<Object> load(Page page) {
        page.navigate("/");
        return List.of(page.evaluate(SCRIPT), page.evaluate(DATA));
    }
}
