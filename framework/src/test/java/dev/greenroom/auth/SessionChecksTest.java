package dev.greenroom.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.support.Cases;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.LoopbackServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** Sessions that must not be shared as they are. The site treats each role in its own way. */
class SessionChecksTest {

    private static final String FORM =
            "<form method=post><input name=user><input name=password type=password><button>Go</button></form>";

    private static final Map<String, String> SESSIONS = new ConcurrentHashMap<>();
    private static final List<String> ATTEMPTS = new CopyOnWriteArrayList<>();
    private static final LoopbackServer SITE = new LoopbackServer().answer(SessionChecksTest::answer);

    private static Reply answer(LoopbackServer.Request request) {
        if (request.method().equals("POST")) {
            String role = request.body().replaceFirst("user=(\\w+).*", "$1");
            return switch (role) {
                case "locked" -> page(401, FORM, "tries=1");
                case "shopper" -> page(200, "in", newSession(role), "Set-Cookie", "offer=shown-just-now; Max-Age=20");
                case "stayer" -> page(200, FORM, newSession(role));
                default -> page(200, "in", newSession(role));
            };
        }
        String id = String.valueOf(request.headers().getFirst("Cookie")).replaceFirst(".*?key=([\\w-]+).*", "$1");
        String role = SESSIONS.getOrDefault(id, "nobody");
        if (role.startsWith("rotating")) {
            SESSIONS.remove(id);
            return page(200, role, newSession(role));
        }
        return page(200, request.target().equals("/login") ? FORM : role, "visited=1");
    }

    private static String newSession(String role) {
        String id = UUID.randomUUID().toString();
        SESSIONS.put(id, role);
        return "key=" + id + "; HttpOnly; Path=/";
    }

    private static Reply page(int status, String body, String cookie, String... more) {
        return new Reply(
                status,
                "<link rel=icon href=data:,>" + body,
                Stream.concat(Stream.of("Content-Type", "text/html", "Set-Cookie", cookie), Stream.of(more))
                        .toArray(String[]::new));
    }

    private static void signIn(String role, Page page) {
        ATTEMPTS.add(role);
        assertThat(role).isNotEqualTo("faulty");
        page.navigate("/login");
        page.fill("[name=user]", role);
        page.waitForResponse(response -> response.request().method().equals("POST"), () -> page.click("button"));
        page.waitForSelector("body");
    }

    private static String userOf(Page page) {
        page.navigate("/me");
        return page.innerText("body");
    }

    private static int attemptsOf(String role) {
        return Collections.frequency(ATTEMPTS, role);
    }

    @GreenroomTest
    abstract static class OnTheSite {

        @DynamicPropertySource
        static void site(DynamicPropertyRegistry settings) {
            settings.add("greenroom.base-url", SITE::url);
        }
    }

    @TestConfiguration
    static class Unchecked {

        @WorkerFixture
        SignIn signIn() {
            return SessionChecksTest::signIn;
        }
    }

    @Import(Unchecked.class)
    static class UncheckedTestCase extends OnTheSite {

        @RepeatedTest(2)
        void locked(@SignedInAs("locked") Page page) {}

        @RepeatedTest(3)
        void faulty(@SignedInAs("faulty") Page page) {}

        @RepeatedTest(3)
        @SignedInAs("rotating")
        void rotating(Page page) {
            assertThat(userOf(page)).isEqualTo("rotating");
        }

        @RepeatedTest(2)
        @SignedInAs("rotatingClient")
        void rotatingClient(APIRequestContext request) {
            assertThat(request.get("/me").text()).endsWith("rotatingClient");
        }

        @RepeatedTest(2)
        void steady(@SignedInAs("shopper") Page shopper, @SignedInAs("stayer") Page stayer) {
            assertThat(List.of(userOf(shopper), userOf(stayer))).containsExactly("shopper", "stayer");
        }
    }

    @Test
    void aSignInIsRepeatedOnlyWhenThatHelps() {
        Cases cases = Cases.run(UncheckedTestCase.class);

        assertThat(cases.failures()).hasSize(5);
        assertThat(cases.failures())
                .filteredOn(failure -> failure.getMessage().contains("\"locked\" was refused"))
                .hasSize(2);
        assertThat(cases.failures())
                .filteredOn(failure -> failure.getMessage().contains("is not tried again"))
                .hasSize(2);
        assertThat(Stream.of("locked", "faulty", "rotating", "shopper", "stayer")
                        .map(SessionChecksTest::attemptsOf))
                .containsExactly(1, 2, 3, 1, 1);
    }

    static class CheckedTestCase extends OnTheSite {

        @TestConfiguration
        static class Checked {

            @WorkerFixture
            SignIn signIn() {
                return new SignIn() {
                    @Override
                    public void signIn(String role, Page page) {
                        SessionChecksTest.signIn(role, page);
                        page.evaluate("role => role === 'tab' && sessionStorage.setItem('token', 'abc')", role);
                    }

                    @Override
                    public boolean isValid(String role, BrowserContext context) {
                        return context.request().get("/me").text().endsWith(role) && !role.matches("unwelcome|tab");
                    }
                };
            }
        }

        @Test
        void unwelcome(@SignedInAs("unwelcome") Page page) {}

        @Test
        void hiddenFromItsCheck(@SignedInAs("tab") Page page) {
            assertThat(userOf(page)).isEqualTo("tab");
        }

        @RepeatedTest(2)
        void spentByItsCheck(@SignedInAs("rotatingChecked") Page page) {
            assertThat(userOf(page)).isEqualTo("rotatingChecked");
        }
    }

    @Test
    void theBeansOwnCheckJudgesANewSessionWithoutSpendingIt() {
        Cases cases = Cases.run(CheckedTestCase.class);

        assertThat(cases.failures()).hasSize(1);
        assertThat(cases.failure("unwelcome"))
                .hasMessageContaining("SignIn.isValid returned false for the new session");
    }

    @Import(Unchecked.class)
    static class ParallelTestCase extends OnTheSite {

        static final CyclicBarrier BOTH_SIGNED_IN = new CyclicBarrier(2);

        @RepeatedTest(2)
        @SignedInAs("rotating")
        void visits(Page page) throws Exception {
            BOTH_SIGNED_IN.await(1, TimeUnit.MINUTES);
            assertThat(userOf(page)).isEqualTo("rotating");
        }
    }

    @Test
    void testsThatRunAtOnceDoNotShareARotatingSession(@TempDir Path folder) throws IOException {
        try (Fork run = Fork.start(folder, ParallelTestCase.class, "-Dgreenroom.workers=2")) {
            assertThat(run.passes()).contains("2 passed");
        }
    }

    @TempDir
    static Path states;

    static class FilesTestCase extends OnTheSite {

        @DynamicPropertySource
        static void files(DynamicPropertyRegistry settings) {
            settings.add("greenroom.sign-in.storage-state", () -> states + "/{role}.json");
        }

        @Test
        void saved(@SignedInAs("saved") Page page) {
            assertThat(userOf(page)).isEqualTo("saved");
            assertThat(page.evaluate("localStorage.theme")).isEqualTo("dark");
        }

        @Test
        void expired(@SignedInAs("expired") Page page) {
            assertThat(userOf(page)).isEqualTo("expired");
        }

        @Test
        void missing(@SignedInAs("missing") Page page) {
            assertThat(userOf(page)).isEqualTo("missing");
        }

        @Test
        void damaged(@SignedInAs("damaged") Page page) {}
    }

    @Import(Unchecked.class)
    static class FilesAndBeanTestCase extends FilesTestCase {}

    @Test
    void aStorageStateFileComesBeforeTheBean() throws IOException {
        String state = """
                {"cookies": [{"name": "key", "value": "saved-session", "domain": "127.0.0.1", "path": "/", "expires": %d,
                  "httpOnly": true, "secure": false, "sameSite": "Lax"}],
                 "origins": [{"origin": "%s", "localStorage": [{"name": "theme", "value": "dark"}]}]}""";
        SESSIONS.put("saved-session", "saved");
        Files.writeString(states.resolve("saved.json"), state.formatted(-1, SITE.url()));
        Files.writeString(states.resolve("expired.json"), state.formatted(1, SITE.url()));
        Files.writeString(states.resolve("damaged.json"), "{\"cookies\": [hunter22");

        Cases alone = Cases.run(FilesTestCase.class);
        Cases withBean = Cases.run(FilesAndBeanTestCase.class);

        assertThat(alone.failures()).hasSize(3);
        assertThat(alone.failure("expired")).hasMessageContainingAll("expired.json has expired", "Cookie: key");
        assertThat(alone.failure("missing")).hasMessageContaining("There is no storage state for the role \"missing\"");
        assertThat(alone.failure("damaged"))
                .hasMessageContaining("damaged.json is not JSON")
                .hasMessageNotContaining("hunter22");
        assertThat(withBean.failures()).containsExactly(withBean.failure("damaged"));
        assertThat(Stream.of("saved", "expired", "missing").map(SessionChecksTest::attemptsOf))
                .containsExactly(0, 1, 1);
    }
}
