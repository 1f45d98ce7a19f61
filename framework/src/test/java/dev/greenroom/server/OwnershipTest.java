package dev.greenroom.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.RequestOptions;
import com.zaxxer.hikari.HikariDataSource;
import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.support.Cases;
import dev.greenroom.support.Diary;
import java.time.Clock;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;

/** Whose request is it? */
@GreenroomTest(
        classes = Diary.Application.class,
        properties = {"greenroom.database.embedded=true", OwnershipTest.STAND_INS})
class OwnershipTest {

    static final String STAND_INS = "greenroom.server.stand-ins=java.time.Clock,dev.greenroom.support.Diary$Weather";

    @Autowired
    ServerActivity server;

    private List<String> paths() {
        return server.requests().stream()
                .map(ServerActivity.Request::path)
                .filter(path -> !path.contains("favicon"))
                .toList();
    }

    @Test
    void coversEveryClientOfATest(Page page, Browser browser, APIRequestContext request, ApiSeeder api) {
        page.navigate("/");
        page.waitForPopup(() -> page.evaluate("open('/page/popup')")).waitForLoadState();
        page.evaluate("new Promise(done => new Worker('/worker.js').onmessage = () => done())");
        page.evaluate("""
                new Promise(done => {
                  const socket = new WebSocket(`ws://${location.host}/socket`);
                  socket.onopen = () => socket.send('hello');
                  socket.onmessage = () => done();
                })""");
        page.request().get("/page/shared");
        browser.newPage().navigate(page.url() + "page/second-user");
        request.get("/page/request", RequestOptions.create().setHeader("User-Agent", "Robot"));
        api.post("/notes", Map.of());

        assertThat(paths())
                .containsExactly(
                        "/",
                        "/page/popup",
                        "/worker.js",
                        "/page/worker",
                        "/socket",
                        "/page/shared",
                        "/page/second-user",
                        "/page/request",
                        "/notes");
        assertThat(server.queries()).extracting(ServerActivity.Query::sql).containsExactly("SELECT 'socket'");
        assertThat(server.requests().get(0))
                .returns("GET", ServerActivity.Request::method)
                .returns(200, ServerActivity.Request::status);
    }

    @Test
    void followsARequestIntoOtherThreads(APIRequestContext request) {
        assertThat(request.get("/threads").text()).isEqualTo("committed task decorated async");

        assertThat(server.requests()).singleElement().satisfies(served -> {
            assertThat(served.status()).isEqualTo(200);
            assertThat(served.queries())
                    .extracting(ServerActivity.Query::sql)
                    .containsExactly("SELECT 'committed'", "SELECT 'task'", "SELECT 'async'");
        });
    }

    @Test
    void neitherTheApplicationNorThePageCanTell(
            Page page, APIRequestContext request, @Autowired HikariDataSource pool) {
        String seen = page.navigate("/headers").text();
        page.evaluate("fetch('/worker.js').then(reply => reply.text()).then(() => fetch('/worker.js')).then(() => {})");
        page.evaluate("url => fetch(url).then(() => {})", page.url().replace("localhost", "127.0.0.1"));

        assertThat(seen.lines()).contains("user-agent=" + page.evaluate("navigator.userAgent"));
        assertThat(seen + request.get("/headers").text())
                .doesNotContainIgnoringCase("greenroom")
                .doesNotContain("cookie");
        assertThat(paths())
                .as("one load from the cache, and no preflight")
                .containsExactly("/headers", "/worker.js", "/headers", "/headers");
        assertThat(pool.getMaximumPoolSize()).isEqualTo(10);
    }

    @Test
    @BrowserOptions(device = "Pixel 7")
    void anEmulatedDeviceKeepsItsUserAgent(Page page) {
        assertThat(page.navigate("/headers").text().lines())
                .contains("user-agent=" + page.evaluate("navigator.userAgent"));
        page.evaluate("fetch('/page/fetched').then(() => {})");

        assertThat(page.evaluate("navigator.userAgent").toString())
                .contains("Android")
                .doesNotContain("Greenroom");
        assertThat(paths()).containsExactly("/headers", "/page/fetched");
    }

    @Test
    @BrowserOptions(headers = {"X-Tenant: north", "User-Agent: Robot/0"})
    void aTestsOwnHeadersStillApply(Page page) {
        assertThat(page.navigate("/headers").text()).contains("x-tenant=north", "user-agent=Robot/0\n");

        page.context().setExtraHTTPHeaders(Map.of("X-Tenant", "south"));
        assertThat(page.navigate("/headers").text()).contains("x-tenant=south", "user-agent=Mozilla");

        page.setExtraHTTPHeaders(Map.of("user-agent", "Robot/1"));
        assertThat(page.navigate("/headers").text().lines()).contains("user-agent=Robot/1");

        page.route("**/headers", route -> route.resume(new Route.ResumeOptions().setHeaders(Map.of("X-Only", "this"))));
        assertThat(page.navigate("/headers").text()).contains("x-only=this").doesNotContainIgnoringCase("greenroom");

        assertThat(paths()).hasSize(4);
    }

    @Test
    void refusesToListPartOfTheQueries(APIRequestContext request) {
        request.get("/sql?times=10001&statement=SELECT");

        assertThatIllegalStateException().isThrownBy(server::queries).withMessageContaining("Queries:  10001");
    }

    @Test
    void aStandInMayCallTheRealBean(StandIns standIns, Diary.Weather weather, APIRequestContext request) {
        standIns.use(Diary.Weather.class, () -> "no " + weather.today());

        assertThat(request.get("/weather").text()).startsWith("no sun in");
    }

    @Test
    void aTypeThatIsNotDeclaredNamesTheSetting(StandIns standIns) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> standIns.use(Executor.class, Runnable::run))
                .withMessage("""
                Executor is not declared as a type that tests may swap
                  Declared: java.time.Clock, dev.greenroom.support.Diary$Weather
                  Action:   add java.util.concurrent.Executor to greenroom.server.stand-ins""");
    }

    @GreenroomTest(
            classes = Diary.Application.class,
            properties = {"greenroom.database.embedded=true", STAND_INS})
    @Execution(ExecutionMode.CONCURRENT)
    static class SideBySideTestCase {

        static final CyclicBarrier BOTH = new CyclicBarrier(2);

        @ParameterizedTest
        @ValueSource(ints = {1999, 0})
        void seesItsOwn(int year, APIRequestContext request, StandIns standIns, ServerActivity server)
                throws Exception {
            if (year > 0) {
                standIns.use(Clock.class, Clock.fixed(Instant.parse(year + "-06-01T00:00:00Z"), ZoneOffset.UTC));
                standIns.use(
                        Diary.Weather.class,
                        Mockito.when(Mockito.mock(Diary.Weather.class).today())
                                .thenReturn("rain")
                                .getMock());
            }
            BOTH.await(1, TimeUnit.MINUTES);
            String weather = request.get("/weather").text();
            request.get("/page/" + year);
            BOTH.await(1, TimeUnit.MINUTES);

            assertThat(weather).isEqualTo(year > 0 ? "rain in 1999" : "sun in " + Year.now(ZoneOffset.UTC));
            assertThat(server.requests())
                    .extracting(ServerActivity.Request::path)
                    .containsExactly("/weather", "/page/" + year);
        }
    }

    @Test
    void parallelTestsSeeTheirOwnRequestsAndStandIns() {
        String parallel = "junit.jupiter.execution.parallel.";
        Cases.run(
                        Map.of(
                                parallel + "enabled",
                                "true",
                                parallel + "config.strategy",
                                "fixed",
                                parallel + "config.fixed.parallelism",
                                "2"),
                        SideBySideTestCase.class)
                .assertPassed(2);
    }

    @GreenroomTest(
            classes = Diary.Application.class,
            properties = {"greenroom.database.embedded=true", STAND_INS})
    static class OneAfterAnotherTestCase {

        static final Set<Page> RECYCLED = ConcurrentHashMap.newKeySet();

        @RepeatedTest(3)
        @BrowserOptions(isolation = "recycle")
        void recycles(Page page, ServerActivity server, StandIns standIns, RepetitionInfo repetition) {
            RECYCLED.add(page);
            String weather = "rain " + repetition.getCurrentRepetition();
            standIns.use(Diary.Weather.class, () -> weather);
            assertThat(page.navigate("/weather").text()).startsWith(weather);
            opensOnePage(page, server);
        }

        /** The third gets a page that was opened while the second ran. */
        @RepeatedTest(3)
        void opensOnePage(Page page, ServerActivity server) {
            page.navigate("/");
            assertThat(server.requests())
                    .filteredOn(request -> request.path().equals("/"))
                    .hasSize(1);
        }
    }

    @Test
    void aPageThatIsRecycledOrOpenedAheadChangesItsOwner() {
        Cases.run(OneAfterAnotherTestCase.class).assertPassed(6);

        assertThat(OneAfterAnotherTestCase.RECYCLED).hasSize(1);
    }
}
