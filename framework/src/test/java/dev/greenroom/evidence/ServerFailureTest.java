package dev.greenroom.evidence;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignIn;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.expect.PageGuard;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.fixture.Teardown;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.support.Cases;
import dev.greenroom.support.Diary;
import dev.greenroom.support.LoopbackServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.TestConfiguration;

/** What a failure says of the server, and the files that it leaves. */
class ServerFailureTest {

    private static final Map<String, Path> FOLDERS = new ConcurrentHashMap<>();
    private static Cases cases;

    @GreenroomTest(
            classes = {Diary.Application.class, FaultsTestCase.Fixtures.class},
            properties = {"greenroom.database.embedded=true"})
    static class FaultsTestCase {

        @TestConfiguration
        static class Fixtures {
            @WorkerFixture
            SignIn signIn() {
                return (role, page) -> page.navigate("/throw/" + role);
            }
        }

        @Autowired
        APIRequestContext request;

        @Autowired
        Diary.Pages pages;

        @BeforeEach
        void rememberTheFolder(CurrentTest test) {
            FOLDERS.put(test.name().replaceFirst(".*\\.", ""), test.outputFolder());
        }

        @Test
        void aControllerThrows(Page page, CurrentTest test) {
            CompletableFuture.runAsync(() -> LoggerFactory.getLogger("job").warn("nobody's line"))
                    .join();
            page.navigate("/sql?times=6&statement=SELECT%20%3F&value=%3Cb%3E%60%60%60");
            test.step("Read", () -> page.navigate("/throw/monday"));
            PlaywrightAssertions.assertThat(page.getByText("Dear diary"))
                    .isVisible(new LocatorAssertions.IsVisibleOptions().setTimeout(100));
        }

        @Test
        void anArgumentCannotBeBound() {
            request.get("/sql?statement=SELECT&times=often");
            fail();
        }

        @Test
        void nothingIsServed() {
            fail();
        }

        @Test
        void anAdviceSwallowsIt() {
            assertThat(request.get("/swallowed").text()).isEqualTo("2");
        }

        @Test
        void aQueryFails() {
            FormData form = FormData.create()
                    .append("statement", "SELECT 1 FROM (SELECT 1 AS token) t WHERE token = ?::int")
                    .append("value", "hunter2-secret");
            assertThat(request.post("/sql", RequestOptions.create().setForm(form))
                            .ok())
                    .isTrue();
        }

        @Test
        void anUploadFails() {
            FormData form = FormData.create()
                    .set("statement", "SELECT ?::int")
                    .set("value", "open-sesame")
                    .set("password", "open-sesame");
            request.post("/sql", RequestOptions.create().setMultipart(form));
            fail();
        }

        @Test
        @PageGuard(failOn = PageGuard.Problem.SERVER_EXCEPTION)
        void aTaskFails() {
            request.get("/mail");
            request.get("/missing");
        }

        @Test
        void isRedirected(Page page) {
            page.navigate("/private");
            fail();
        }

        @Test
        void aControllerRedirects(Page page) {
            page.navigate("/search?title=may");
            fail();
        }

        @Test
        void aRequestHangs(Teardown teardown) {
            teardown.add(pages.gate::release);
            request.get("/hang", RequestOptions.create().setTimeout(500));
        }

        @Test
        @PageGuard(allow = "404")
        void theServerIsHealthy(Page page) {
            page.navigate("/private");
            page.navigate("/");
            page.evaluate("document.body.innerHTML = '<form action=/search><input name=title value=may></form>'");
            page.locator("input").press("Enter");
            page.waitForURL("**/page/may");
            page.evaluate("fetch('/favicon.ico').then(() => fetch('/private', { method: 'POST' })).then(() => {})");
            fail();
        }

        @Test
        void aLoopOfQueriesIsCut() {
            request.get("/sql?times=10005&statement=SELECT");
            fail();
        }

        @Test
        void aSignInFails(@SignedInAs("writer") Page page) {
            fail();
        }

        @Test
        void anotherSiteFails(Page page) {
            try (LoopbackServer other =
                    new LoopbackServer().answer(any -> new LoopbackServer.Reply(502, "Bad gateway"))) {
                page.navigate(other.url() + "/pay?token=abc123");
            }
            fail();
        }
    }

    @GreenroomTest
    static class ElsewhereTestCase {

        @Test
        void theBrowserKnows(Page page) {
            try (LoopbackServer site = new LoopbackServer()) {
                site.answer(request -> request.target().equals("/cart")
                        ? new LoopbackServer.Reply(302, "", "Location", "/login")
                        : new LoopbackServer.Reply(
                                200,
                                "<script>fetch('/slow'); throw Error('oops')</script>",
                                "Content-Type",
                                "text/html"));
                page.route("**/slow", route -> {});
                page.navigate(site.url() + "/cart");
                page.getByText("Total").click(new Locator.ClickOptions().setTimeout(400));
            }
        }
    }

    @BeforeAll
    static void runTheCases() {
        cases = Cases.run(Map.of(), FaultsTestCase.class, ElsewhereTestCase.class);
    }

    /** Without what changes from run to run. */
    private static String serverPart(String test) {
        return Pattern.compile("(?m)^  Server: +(.*(?:\\n   .*)*)")
                        .matcher(cases.details(test))
                        .results()
                        .map(part -> part.group(1)
                                .replaceAll("\\n +", "\n")
                                .replaceAll("\\.java:\\d+|(?<=127.0.0.1):\\d+|\\d+\\.\\d(?= s)", "#"))
                        .collect(joining())
                + "\n";
    }

    @Test
    void namesAControllersException() {
        assertThat(serverPart("aControllerThrows")).isEqualTo("""
                GET /throw/monday answered 500
                IllegalArgumentException: no entry for monday
                at dev.greenroom.support.Diary$Pages.fail(Diary#)
                """);
        assertThat(cases.details("aControllerThrows"))
                .containsSubsequence("Element:", "Reason:", "Server:", "Page:", "Evidence:", "failure.md", "Replay:");
    }

    @Test
    void namesTheControllerIfTheExceptionHasNoFrameOfTheApplications() {
        assertThat(serverPart("anArgumentCannotBeBound"))
                .startsWith("GET /sql?statement=SELECT&times=often answered 400\nMethodArgumentTypeMismatchException: ")
                .endsWith("\nin dev.greenroom.support.Diary$Pages.sql\n");
    }

    @Test
    void aTestThatUsedNothingCanBeReplayedToo() {
        assertThat(cases.details("nothingIsServed")).containsSubsequence("Evidence:", "failure.md", "Replay:");
    }

    @Test
    void namesAnExceptionThatWasSwallowed() {
        assertThat(serverPart("anAdviceSwallowsIt")).isEqualTo("""
                GET /swallowed answered 200
                ArithmeticException: / by zero
                at dev.greenroom.support.Diary$Pages.swallowed(Diary#)
                """);
    }

    @Test
    void namesAFailedStatementButNotItsSecret() throws IOException {
        assertThat(serverPart("aQueryFails"))
                .startsWith("POST /sql answered 500\nDataIntegrityViolationException: ")
                .contains("invalid input syntax for type integer: \"****\"")
                .endsWith("in SQL: SELECT 1 FROM (SELECT 1 AS token) t WHERE token = ?::int\n");
        try (Stream<Path> files = Files.list(FOLDERS.get("aQueryFails"))) {
            assertThat(files)
                    .hasSizeGreaterThan(2)
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("hunter2"));
        }
    }

    @Test
    void masksThePasswordOfAMultipartForm() {
        assertThat(serverPart("anUploadFails"))
                .contains("invalid input syntax for type integer: \"****\"")
                .doesNotContain("sesame");
    }

    @Test
    void namesATaskAndLetsTheGuardFailOnIt() {
        assertThat(cases.failure("aTaskFails")).hasMessage("""
                The server had problems
                  Exception: GET /mail, @Async Mailer.fail: java.lang.IllegalStateException: the mail server is down
                  Action:    fix them, or add them to @PageGuard(allow) or greenroom.guard.allow""");
        assertThat(serverPart("aTaskFails")).isEqualTo("""
                @Async Mailer.fail, started by GET /mail, failed
                IllegalStateException: the mail server is down
                at dev.greenroom.support.Diary$Mailer.fail(Diary#)
                GET /missing answered 404
                """);
    }

    @Test
    void namesARedirect() {
        assertThat(serverPart("isRedirected")).isEqualTo("GET /private was redirected to /login\n");
        assertThat(serverPart("aControllerRedirects")).isEqualTo("GET /search?title=may was redirected to /page/may\n");
    }

    @Test
    void saysWhereARequestHangs() {
        assertThat(serverPart("aRequestHangs")).isEqualTo("""
                GET /hang is still running after # s
                in java.util.concurrent.Semaphore.acquireUninterruptibly(Semaphore#)
                at dev.greenroom.support.Diary$Pages.hang(Diary#)
                """);
    }

    @Test
    void addsNothingForAHealthyServer() {
        assertThat(cases.details("theServerIsHealthy")).contains("Page:").doesNotContain("Server:");
    }

    @Test
    void showsTheRequestsOfASignInThatFailed() {
        assertThat(serverPart("aSignInFails")).startsWith("GET /throw/writer answered 500");
    }

    @Test
    void saysWhatTheBrowserKnowsOfOtherSites() {
        assertThat(serverPart("anotherSiteFails")).isEqualTo("GET http://127.0.0.1#/pay?token=**** answered 502\n");
        assertThat(serverPart("theBrowserKnows")).isEqualTo("""
                GET http://127.0.0.1#/slow is still running after # s
                GET http://127.0.0.1#/cart was redirected to /login
                Uncaught in the page: Error: oops
                """);
    }

    @Test
    void keepsTheLogOfEachTestApart() {
        Path folder = FOLDERS.get("aControllerThrows");
        assertThat(folder.resolve("application.log"))
                .content()
                .contains("diary: about to fail for monday", "IllegalArgumentException: no entry for monday")
                .doesNotContain("nobody's line", "writer");
        assertThat(folder.resolve("unowned.log"))
                .content()
                .contains("job: nobody's line")
                .doesNotContain("monday");
    }

    @Test
    void writesOnePageWithAllOfIt() throws IOException {
        String page = Files.readString(FOLDERS.get("aControllerThrows").resolve("failure.md"));

        assertThat(page.lines()).hasSizeLessThan(200);
        assertThat(page).containsOnlyOnce(" ms      IllegalArgumentException: no entry for monday");
        assertThat(page)
                .containsSubsequence(
                        "# ServerFailureTest.FaultsTestCase.aControllerThrows failed",
                        "Locator expected to be visible",
                        "Server:  GET /throw/monday answered 500",
                        "````text",
                        "SELECT ? (6 times: N+1?)",
                        "with '<b>```'",
                        "Step: Read",
                        "WARN diary: about to fail for monday",
                        "IllegalArgumentException: no entry for monday",
                        "heading \"Whitelabel Error Page\"",
                        "mvn verify -Dtest=");
        assertThat(FOLDERS.get("aLoopOfQueriesIsCut").resolve("failure.md"))
                .content()
                .contains("Cut: the earliest 5 SQL statements were not kept", "(10000 times: N+1?)");
    }
}
