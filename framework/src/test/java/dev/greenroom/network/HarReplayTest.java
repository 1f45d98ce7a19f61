package dev.greenroom.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.support.Cases;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.SiteTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.TestPropertySource;
import org.springframework.util.FileSystemUtils;

/** Runs the same tests twice: against an API while recording, and then against a site that has none. */
class HarReplayTest {

    /** In the working folder. */
    private static final String FOLDER = "replayed-har";

    private static Cases replay;
    private static List<String> reachedTheServer;

    @Har(url = "/api/**")
    @TestPropertySource(properties = "greenroom.har.folder=" + FOLDER)
    static class ShopTestCase extends SiteTest {

        static boolean recording;

        @Autowired
        Page page;

        private static String encode(String part) {
            return Base64.getUrlEncoder().withoutPadding().encodeToString(part.getBytes(UTF_8));
        }

        @BeforeEach
        void open() {
            AtomicInteger polls = new AtomicInteger();
            SERVER.answer(request -> switch (recording || !request.target().startsWith("/api")
                    ? request.target()
                    : "gone") {
                case "/" -> html("");
                case "/old" -> new LoopbackServer.Reply(302, "", "Location", "/api/job");
                case "/api/old" -> new LoopbackServer.Reply(302, "", "Location", "job");
                case "/api/job" -> json(String.valueOf(polls.incrementAndGet()));
                case "/api/list" -> json("{\"nextPageToken\":\"second-page\"}");
                case "/api/list?pageToken=second-page" -> json("\"the end\"");
                case "/api/login" ->
                    json("{\"secret\":\"gooseberry\",\"token\":\"%s.%s.c2lnbmF0dXJl\"}"
                            .formatted(encode("{\"alg\":\"HS256\"}"), encode("{\"exp\":1000}")));
                default -> new LoopbackServer.Reply(404, "");
            });
            page.navigate("/");
        }

        @AfterEach
        void noteWhatReachedTheServer() {
            if (!recording) {
                reachedTheServer.addAll(SERVER.log());
            }
        }

        private Object fetch(String path) {
            return page.evaluate("path => fetch(path).then(reply => reply.text())", path);
        }

        @Test
        void polls(Network network) {
            network.endpoint("/api/job").times(1).replyJson("mock");
            network.endpoint("/api/job").delayedBy(Duration.ofMillis(1)).passOn();
            assertThat(Stream.generate(() -> fetch("/api/job")).limit(3)).containsExactly("mock", "1", "2");
        }

        @Test
        void pages(Network network) {
            assertThat(fetch("/api/list").toString()).contains("second-page");
            assertThat(fetch("/api/list?pageToken=second-page")).isEqualTo("\"the end\"");
            network.endpoint("/api/list?pageToken=second-page").assertRequested(1);
        }

        @Test
        void followsRedirects() {
            assertThat(fetch("/api/old")).isEqualTo("1");
            assertThat(page.navigate("/api/old").text()).isEqualTo("2");
            assertThat(page.url()).endsWith("/api/job");
        }

        @Test
        void isRedirectedFromOutside() {
            fetch("/old");
        }

        @Test
        void readsAToken() {
            assertThat(
                            page.evaluate(
                                    "fetch('/api/login').then(reply => reply.json()).then(({ token }) => JSON.parse(atob(token.split('.')[1])).exp)"))
                    .matches(
                            expiry -> recording || ((Number) expiry).longValue() > 1_000_000,
                            "moved on by the file's age");
        }

        @Test
        void needsASecret() {
            assertThat(fetch("/api/login").toString()).contains("gooseberry");
        }
    }

    @BeforeAll
    static void recordAndReplay() throws IOException {
        FileSystemUtils.deleteRecursively(Path.of(FOLDER));
        ShopTestCase.recording = true;
        Cases.run(ShopTestCase.class).assertPassed(6);
        Path old = Path.of(FOLDER, "HarReplayTest.ShopTestCase", "readsAToken.har");
        Files.writeString(old, Files.readString(old).replaceAll("(\"startedDateTime\" : \")\\d{4}", "$12020"));
        ShopTestCase.recording = false;
        reachedTheServer = new ArrayList<>();
        replay = Cases.run(ShopTestCase.class);
    }

    @Test
    void replaysOrderCursorsRedirectsAndTokensWithoutTheServer() {
        assertThat(replay.failures())
                .containsExactlyInAnyOrder(replay.failure("needsASecret"), replay.failure("isRedirectedFromOutside"));
        assertThat(reachedTheServer)
                .filteredOn(request -> request.contains("/api"))
                .containsExactly("GET /api/job");
    }

    @Test
    void saysWhenARedirectLeadsPastTheFile() {
        assertThat(replay.failure("isRedirectedFromOutside"))
                .hasMessageStartingWith("A redirect took a request past " + FOLDER)
                .hasMessageContaining("widen the url of @Har");
    }

    @Test
    void aFailureNamesTheFieldsThatWereMasked() {
        assertThat(replay.details("needsASecret"))
                .contains("Masked:", "has no real value for secret, token in the response to GET");
    }
}
